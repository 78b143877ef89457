#!lua
-- Runs commands that restore an alert, or with none ends the alerts' part of the replay. Refuses
-- once that part has been ended by another worker, or begun anew.
if call('HGET', prefix .. 'replaying', 'alerts') ~= take() then return 0 end
if more() then run_commands() else end_replay('alerts') end
return 1
