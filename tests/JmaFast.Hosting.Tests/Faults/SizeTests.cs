using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class SizeTests : RigTests
{
    [Theory]
    [InlineData(1, 100_000)]
    [InlineData(12, 10_000)]
    public async Task Weather_of_100000_areas_dated_ahead_evicts_no_other_hazard_and_no_graver_warning(int telegrams, int areas)
    {
        await Rig.StartAsync(_ => { });
        await Rig.SendAsync(now => Tsunami(now, "5"));
        await Rig.RainAsync(Wajima, 5);
        foreach (int prefecture in Enumerable.Range(20, telegrams))
        {
            await Rig.SendAsync(now =>
                Rain(now.AddMinutes(5), [.. Enumerable.Range(0, areas).Select(town => ($"架空町/{prefecture}{town:D5}", 2))]));
        }

        await Rig.SendAsync(now => Eew(now));
        await Rig.RainAsync(Nanao, 3);
        Assert.Equal(["高知県", "輪島市", "高知県東部", "七尾市"], Rig.PlacesInForce.Where(place => place != "架空町"));
        await Rig.WaitForHealthAsync("that the situation keeps for 'weather'");

        Rig.Clock.Advance(TimeSpan.FromHours(1));
        await Rig.WaitForHealthAsync(health => $"{health["situation"]!["state"]}" == "complete");
    }

    [Fact]
    public async Task The_JSON_of_an_early_warning_with_ten_times_the_prefectures_and_areas_is_ten_times_as_long()
    {
        await Rig.StartAsync();
        Assert.InRange(await LengthOfSituationAsync(2000) / await LengthOfSituationAsync(200), 9, 11);

        async Task<double> LengthOfSituationAsync(int count)
        {
            Rig.Clock.Advance(TimeSpan.FromMinutes(5));
            string xml = Eew(Rig.Clock.GetUtcNow());
            Range prefecture =
                xml.IndexOf("<Pref>", StringComparison.Ordinal)..xml.IndexOf("</Forecast>", StringComparison.Ordinal);
            IEnumerable<string> copies = Enumerable.Range(1000, count - 1).Select(code => xml[prefecture]
                .Replace("<Code>9390<", $"<Code>{code}<", StringComparison.Ordinal)
                .Replace("<Code>630<", $"<Code>{code}<", StringComparison.Ordinal));
            await Rig.SendAsync(xml.Insert(prefecture.End.Value, string.Concat(copies)));
            Assert.Equal(count, Rig.PlacesInForce.Count());
            return (await Rig.Http.GetByteArrayAsync(Rig.AddressOf("/api/situation"))).Length;
        }
    }

    // Memory that is allocated stands for the time, which a test does not measure.
    [Fact]
    public void Ten_times_the_tsunami_events_take_little_over_ten_times_the_work()
    {
        AllocatedBy(20);
        Assert.InRange(AllocatedBy(2000) / AllocatedBy(200), 9, 14);

        double AllocatedBy(int count)
        {
            Telegram[] telegrams =
            [
                .. Enumerable.Range(0, count)
                    .Select(id => Telegram.Parse(Wire.Bytes(Tsunami(Start, "3", Start.AddSeconds(-id))))),
            ];
            var situation = new Situation(Rig.Clock);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Array.ForEach(telegrams, telegram => situation.Apply(telegram.Report));
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.Single(situation.GetSnapshot().Alerts);
            return bytes;
        }
    }

    [Theory]
    [InlineData("/api/changes")]
    [InlineData("/api/air")]
    public async Task A_thousand_streams_that_nobody_reads_do_not_shut_the_captions_out(string path)
    {
        await Rig.StartAsync();
        List<HttpResponseMessage> idle = [];
        for (int i = 0; i < 1000; i++)
        {
            idle.Add(
                await Rig.Http.GetAsync(Rig.AddressOf($"{path}?seconds=7.{i:D3}"), HttpCompletionOption.ResponseHeadersRead));
        }

        using EventReader air = await EventReader.OpenAsync(Rig, "/api/air");
        await air.NextAsync("clear");
        await Rig.SendAsync(now => Eew(now));
        Assert.StartsWith("緊急地震速報", await air.NextPageAsync(), StringComparison.Ordinal);
        idle.ForEach(response => response.Dispose());
    }
}
