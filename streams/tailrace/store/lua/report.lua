#!lua
-- Records how far each partition has come, unless Redis no longer holds what the worker stored.
-- Returns the partitions for which that is so.
call('SET', prefix .. 'partitions', take())
local lost = {}
while more() do
  local partition, expected, progress = take(), take(), take()
  if (call('HGET', prefix .. 'offsets', partition) or '0') == expected then
    call('HSET', prefix .. 'progress', partition, progress)
  else
    lost[#lost + 1] = partition
  end
end
return lost
