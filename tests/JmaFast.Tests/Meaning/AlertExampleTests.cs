namespace JmaFast.Tests.Meaning;

public class AlertExampleTests
{
    [Fact]
    public void The_alerts_page_example_prints_a_warning_once()
    {
        byte[] bytes = Repository.Read("samples/eew.xml");
        using var output = new StringWriter();

        // <example>
        using var parser = new TelegramParser();
        var tracker = new TelegramTracker();

        void OnTelegram(ReadOnlySpan<byte> telegram)
        {
            Report report = parser.Parse(telegram);
            if (tracker.Judge(report).ShouldDeliver && Eew.TryRead(report, out var eew))
            {
                string mark = eew.Bulletin.IsReal ? "" : "[not real] ";
                output.WriteLine(eew.IsCancellation
                    ? $"{mark}cancelled"
                    : $"{mark}{eew.Quake.Name}: intensity {eew.MaxIntensity.Highest.Text}");
            }

            tracker.Commit(report); // not reached if the output throws, so a resent copy is delivered
        }
        // </example>

        OnTelegram(bytes);
        OnTelegram(bytes);
        Assert.Equal("[not real] 能登半島沖: intensity 6+", output.ToString().Trim());
    }

    [Fact]
    public void The_example_of_release_1_runs_unchanged()
    {
        byte[] bytes = Repository.Read("samples/eew.xml");
        using var output = new StringWriter();

        using var parser = new TelegramParser();
        var tracker = new TelegramTracker();

        void OnTelegram(ReadOnlySpan<byte> telegram)
        {
            Report report = parser.Parse(telegram);
            if (tracker.Track(report).ShouldDeliver && Eew.TryRead(report, out var eew))
            {
                string mark = eew.Bulletin.IsReal ? "" : "[not real] ";
                output.WriteLine(eew.IsCancellation
                    ? $"{mark}cancelled"
                    : $"{mark}{eew.Quake.Name}: intensity {eew.MaxIntensity.Highest.Text}");
            }
        }

        OnTelegram(bytes);
        OnTelegram(bytes);
        Assert.Equal("[not real] 能登半島沖: intensity 6+", output.ToString().Trim());
    }
}
