-- Stands before every script. ARGV[1] is the key prefix; `take` gives the other arguments in turn.
local call, prefix, taken = redis.call, ARGV[1], 1
local time = call('TIME')
local now = string.format('%d', time[1] * 1000 + math.floor(time[2] / 1000))

local function take()
  taken = taken + 1
  return ARGV[taken]
end

local function more()
  return taken < #ARGV
end

-- Account-months that have just become stale, and so need a wake-up.
local woken, marked = {}, {}
local function mark_stale(account_month)
  if not marked[account_month] then
    marked[account_month] = true
    if call('ZADD', prefix .. 'stale', 'NX', now, account_month) == 1 then
      woken[#woken + 1] = account_month
    end
  end
end
