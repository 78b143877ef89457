#!lua flags=no-writes
-- What a rating starts from: the clocks, the stale mark, and what the last rating left.
local account_month = take()
return {
  now,
  call('GET', prefix .. 'clock') or now,
  call('EXISTS', prefix .. 'replaying'),
  call('GET', prefix .. 'replayed-at') or '0',
  call('ZSCORE', prefix .. 'stale', account_month) or '',
  call('HMGET', prefix .. 'rated:' .. account_month, 'turn', 'version', 'digest', 'reads'),
}
