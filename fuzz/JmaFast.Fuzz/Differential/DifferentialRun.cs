using System.Diagnostics;
using System.Security.Cryptography;

namespace JmaFast.Fuzz.Differential;

/// <summary>
/// Compares the parser with XmlReader on mutations of written telegrams, in this process. The seed fixes every input.
/// </summary>
internal sealed class DifferentialRun(int seed)
{
    private const int InputsOfOneTelegram = 200, MostFindings = 20;

    private long _inputs, _accepted, _lookedAtAgain;
    private int _findings;

    /// <summary>Gives the exit status. Each failing input is saved for <c>replay parser</c>.</summary>
    public int Run(long count)
    {
        var random = new Random(seed);
        using var telegrams = new RandomTelegrams(random);
        using var lockstep = new Lockstep();
        using var check = new ParserCheck();
        var mutator = new Mutator(random);
        long start = Stopwatch.GetTimestamp();
        for (byte[] telegram = []; _inputs < count && _findings < MostFindings; _inputs++)
        {
            bool isFirst = _inputs % InputsOfOneTelegram == 0;
            telegram = isFirst ? telegrams.Next() : telegram;
            Compare(mutator.Mutate(telegram), lockstep, check, triesEveryKernel: isFirst);
        }

        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        Console.WriteLine(
            $"Seed {seed}: {_inputs:N0} inputs in {seconds:N0} s, {_inputs / seconds:N0} a second. "
            + $"The parser accepted {_accepted:N0}; "
            + $"{_lookedAtAgain:N0} needed the full comparison; {_findings} failed.");
        return _findings == 0 ? 0 : 1;
    }

    private void Compare(ArraySegment<byte> input, Lockstep lockstep, ParserCheck check, bool triesEveryKernel)
    {
        try
        {
            if (!lockstep.Agree(input, out bool isAccepted))
            {
                _lookedAtAgain++;
                check.CompareWithXmlReader([.. input], out _);
            }

            if (triesEveryKernel)
            {
                check.RunWithoutViews([.. input]);
            }

            _accepted += isAccepted ? 1 : 0;
        }
        catch (Exception exception)
        {
            _findings++;
            string path = Path.Combine(
                Directory.CreateDirectory(Repository.PathOf("artifacts/fuzz/parser/findings")).FullName, NameOf(input));
            File.WriteAllBytes(path, input);
            Console.WriteLine($"{path}: {exception}\n");
        }
    }

    private static string NameOf(ReadOnlySpan<byte> input) => Convert.ToHexStringLower(SHA256.HashData(input), 0, 20);
}
