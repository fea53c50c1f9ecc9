using JmaFast.Cli;

// An async Main would have its state machine compiled at every start.
return Commands.RunAsync(args, Terminal.OfProcess()).GetAwaiter().GetResult();
