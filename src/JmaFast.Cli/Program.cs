using JmaFast.Cli;

return await Commands.RunAsync(args, Terminal.OfProcess());
