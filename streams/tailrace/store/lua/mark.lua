#!lua
-- Marks account-months stale, and returns those that were not.
while more() do mark_stale(take()) end
return woken
