#!lua flags=allow-oom
-- Empties the prefix and sets each partition to be replayed, in one step, so that running workers
-- never see a half-emptied store.
local clock = call('GET', prefix .. 'clock')
local cursor = '0'
repeat
  local found = call('SCAN', cursor, 'MATCH', prefix .. '*', 'COUNT', 1000)
  cursor = found[1]
  for _, key in ipairs(found[2]) do call('UNLINK', key) end
until cursor == '0'
if clock then call('SET', prefix .. 'clock', clock) end

while more() do
  local partition, first, last = take(), take(), take()
  call('HSET', prefix .. 'offsets', partition, first)
  if tonumber(first) < tonumber(last) then begin_replay(partition, last) end
end
