#!lua
-- Gives the unsent snapshots that nobody is sending to the caller, for a time.
local lease_ms, most = take(), take()
local unsent = prefix .. 'unsent-snapshots'
local claimed = call('ZRANGEBYSCORE', unsent, 0, now, 'LIMIT', 0, most)
for _, entry in ipairs(claimed) do
  call('ZADD', unsent, now + lease_ms, entry)
end
return claimed
