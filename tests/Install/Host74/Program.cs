// A PowerShell of the oldest version that the module supports, for the install tests.
return Microsoft.PowerShell.ConsoleShell.Start(null, null, args);
