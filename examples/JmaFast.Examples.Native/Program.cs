using JmaFast;

TelegramParser.Warmup();
await using var reader = new TelegramReader(File.OpenRead(args[0]));
while (await reader.ReadAsync())
{
    if (!reader.TryGetReport(out Report report, out TelegramError error))
    {
        Console.Error.WriteLine(error);
    }
    else if (Eew.TryRead(report, out Eew eew))
    {
        Console.WriteLine($"[{eew.Status}] {eew.Quake.Name}: {(eew.IsWarning ? "warning" : "forecast")}");
    }
}
