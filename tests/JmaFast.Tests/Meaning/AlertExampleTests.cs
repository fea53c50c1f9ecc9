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
            if (tracker.Track(report).ShouldDeliver && Eew.TryRead(report, out var eew))
            {
                string mark = eew.Bulletin.IsReal ? "" : "[not real] ";
                output.WriteLine(eew.IsCancellation
                    ? $"{mark}cancelled"
                    : $"{mark}{eew.Quake.Name}: intensity {eew.MaxIntensity.Highest.Text}");
            }
        }
        // </example>

        OnTelegram(bytes);
        OnTelegram(bytes);
        Assert.Equal("[not real] 能登半島沖: intensity 6+", output.ToString().Trim());
    }
}
