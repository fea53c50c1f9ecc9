using JmaFast.Fuzz;
using JmaFast.Fuzz.Differential;
using JmaFast.Fuzz.Targets;
using SharpFuzz;

Dictionary<string, Func<ITarget>> targets = new()
{
    ["parser"] = () => new ParserTarget(),
    ["views"] = () => new ViewsTarget(),
    ["values"] = () => new ValuesTarget(),
    ["stream"] = () => new StreamTarget(),
    ["socket"] = () => new SocketTarget(),
    ["feed"] = () => new FeedTarget(),
    ["tables"] = () => new TablesTarget(),
    ["dmdata"] = () => new DmdataTarget(),
    ["notice"] = () => new NoticeTarget(),
    ["feed-state"] = () => new FeedStateTarget(),
    ["situation"] = () => new SituationTarget(),
};

switch (args)
{
    case ["instrument", string folder]:
        foreach (string library in Directory.GetFiles(folder, "JmaFast*.dll")
            .Where(file => Path.GetFileName(file) != "JmaFast.Fuzz.dll"))
        {
            Fuzzer.Instrument(library, _ => true, Options.Value);
        }

        return 0;
    case ["seed", string name, string folder] when targets.ContainsKey(name):
        Directory.CreateDirectory(folder);
        foreach ((int number, byte[] seed) in targets[name]().Seeds().Index())
        {
            File.WriteAllBytes(Path.Combine(folder, $"seed-{number}"), seed);
        }

        return 0;
    case ["fuzz", string name] when targets.ContainsKey(name):
        // Instrumented code cannot run before the fuzzer has mapped its counters, so the target is made on first use.
        var target = new Lazy<ITarget>(targets[name]);
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            target.Value.Run(input.ToArray());
        });
        return 0;
    case ["replay", string name, .. string[] files] when targets.ContainsKey(name):
        return Replay(targets[name](), files.Select(file => (file, File.ReadAllBytes(file))));
    case ["differential", string count, string seed]
        when long.TryParse(count, out long inputs) && int.TryParse(seed, out int number):
        return new DifferentialRun(number).Run(inputs);
    case ["check"]:
        return targets.Select(each => (Name: each.Key, Target: each.Value()))
            .Max(each => Replay(each.Target, each.Target.Seeds().Select((seed, number) => ($"{each.Name} seed-{number}", seed))));
    default:
        Console.Error.WriteLine(
            "Usage: check | differential COUNT SEED | replay TARGET FILE... | seed TARGET FOLDER | instrument FOLDER |"
            + " fuzz TARGET\n"
            + $"Targets: {string.Join(' ', targets.Keys)}");
        return 2;
}

static int Replay(ITarget target, IEnumerable<(string Name, byte[] Bytes)> inputs)
{
    int count = 0, failed = 0;
    foreach ((string name, byte[] bytes) in inputs)
    {
        count++;
        try
        {
            target.Run(bytes);
        }
        catch (Exception exception)
        {
            failed++;
            Console.WriteLine($"{name}: {exception}\n");
        }
    }

    Console.WriteLine($"{target.GetType().Name}: {count} inputs, {failed} failed.");
    return failed == 0 ? 0 : 1;
}
