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

-- The remaining arguments are commands, each led by its length.
local function run_commands()
  while more() do
    local command = {}
    for n = 1, tonumber(take()) do command[n] = take() end
    call(unpack(command))
  end
end

-- A replay has a part for each partition, and one for the alerts already sent.
local function begin_replay(part, until_offset)
  call('HSET', prefix .. 'replaying', part, until_offset, 'alerts', time[1] .. '.' .. time[2])
end

local function end_replay(part)
  call('HDEL', prefix .. 'replaying', part)
  call('SET', prefix .. 'replayed-at', now)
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
