#!lua flags=no-writes
-- What a rating starts from: the clocks, the stale mark, what the last rating left, and the alerts
-- of each account-month that is named after the first.
local account_month, alerts = take(), {}
while more() do alerts[#alerts + 1] = call('HVALS', prefix .. 'alerts:' .. take()) end
return {
  now,
  call('GET', prefix .. 'clock') or now,
  call('EXISTS', prefix .. 'replaying'),
  call('GET', prefix .. 'replayed-at') or '0',
  call('ZSCORE', prefix .. 'stale', account_month) or '',
  call('HMGET', prefix .. 'rated:' .. account_month, 'turn', 'version', 'digest', 'reads'),
  alerts,
}
