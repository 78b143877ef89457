#!lua flags=no-writes
-- For each log: its packed part, its tail, its stamp and the stamp of its head.
local found = {}
while more() do
  local key = take()
  local parts = call('MGET', prefix .. 'log:' .. key, prefix .. 'tail:' .. key)
  local stamps = call('HMGET', prefix .. 'stamps', key, 'head:' .. key)
  found[#found + 1] = {parts[1] or '', parts[2] or '', stamps[1] or '', stamps[2] or ''}
end
return found
