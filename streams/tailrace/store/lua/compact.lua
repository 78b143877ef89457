#!lua
-- Replaces the part of a log that was read with its compact form; later records stay in the tail.
local key, sha1, tail_bytes, compact, untidy_bytes = take(), take(), tonumber(take()), take(), take()
local log_key, tail_key = prefix .. 'log:' .. key, prefix .. 'tail:' .. key
local log, tail = call('GET', log_key) or '', call('GET', tail_key) or ''
if redis.sha1hex(log .. string.sub(tail, 1, tail_bytes)) ~= sha1 then
  return 0
end
local rest = string.sub(tail, tail_bytes + 1)
if compact ~= '' then call('SET', log_key, compact) end
if rest == '' then call('DEL', tail_key) else call('SET', tail_key, rest) end
if #rest <= tonumber(untidy_bytes) then call('SREM', prefix .. 'untidy', key) end
return 1
