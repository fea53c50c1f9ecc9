using PuppeteerSharp;
using static System.FormattableString;

namespace JmaFast.Benchmarks;

/// <summary>
/// From an early warning's frame until headless Chromium has laid out the first picture with its caption. Both
/// read the time of day.
/// </summary>
internal static class CaptionLatency
{
    private const int Warnings = 100;

    public static async Task ReportAsync(string tool)
    {
        string[] args =
        [
            "--disable-background-networking",
            "--disable-component-update",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        await using IBrowser browser =
            await Puppeteer.LaunchAsync(
                new() { ExecutablePath = Environment.GetEnvironmentVariable("JMAFAST_CHROMIUM"), Args = args });
        Console.WriteLine("| From an EEW's last byte to its caption, ms | The first | Median | Slowest |\n|---|--:|--:|--:|");
        foreach (bool isLoaded in new[] { false, true })
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory();
            using (var station = StationProcess.Serve(tool, Path.Combine(folder.FullName, "store.db")))
            await using (Load? load = isLoaded ? await Load.StartAsync(station) : null)
            await using (IPage page = await browser.NewPageAsync())
            {
                await page.SetViewportAsync(new() { Width = 1920, Height = 1080 });
                await page.GoToAsync($"{station.Board}captions?prefecture=17");
                await page.WaitForSelectorAsync("[data-state=live]");
                await Task.Delay(2000);
                double[] times = await MeasureAsync(station, page);
                (string row, double median) = (isLoaded ? "With that load" : "Idle", AlertTimer.Percentile(times, 0.5));
                Console.WriteLine(Invariant($"| {row} | {times[0]:0.0} | {median:0.0} | {times.Max():0.0} |"));
            }

            folder.Delete(recursive: true);
        }

        Console.WriteLine();
    }

    private static async Task<double[]> MeasureAsync(StationProcess station, IPage page)
    {
        using var line = new SocketLine(station.Port);
        double[] times = new double[Warnings];
        for (int i = 0; i < times.Length; i++)
        {
            Task<double> drawn = page.EvaluateExpressionAsync<double>($$"""
                new Promise(resolve => new MutationObserver((_, observer) => {
                  if (document.body.textContent.includes("{{Traffic.EpicentreOf(i + 1)}}")) {
                    observer.disconnect();
                    requestAnimationFrame(() => {
                      document.body.getBoundingClientRect();
                      resolve(performance.timeOrigin + performance.now());
                    });
                  }
                }).observe(document.body, { childList: true, subtree: true }))
                """);
            byte[][] frames = SocketLine.FramesOf(Traffic.Eew(i + 1));
            await Task.Delay(Random.Shared.Next(200, 300));
            double start = (DateTimeOffset.UtcNow - DateTimeOffset.UnixEpoch).TotalMilliseconds;
            line.Send(frames);
            times[i] = await drawn - start;
        }

        return times;
    }
}
