#!lua
-- Gives each partition's stored offset. Where that is short of one reached before, a replay begins.
local offsets = {}
while more() do
  local partition, reached = take(), take()
  local stored = call('HGET', prefix .. 'offsets', partition) or '0'
  local replay_end = call('HGET', prefix .. 'replaying', partition) or stored
  if tonumber(reached) > tonumber(replay_end) then
    begin_replay(partition, reached)
    call('HDEL', prefix .. 'progress', partition)
  end
  offsets[#offsets + 1] = stored
end
return offsets
