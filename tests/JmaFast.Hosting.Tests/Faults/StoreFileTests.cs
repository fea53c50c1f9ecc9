using Microsoft.Data.Sqlite;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

/// <summary>What other programs do to the store's file. Windows lets them do none of it while the receiver runs.</summary>
public sealed class StoreFileTests : RigTests
{
    private static readonly TimeSpan Step = TimeSpan.FromSeconds(0.1);

    [ProgramFact("sh")]
    public async Task A_store_that_is_deleted_is_reported_and_written_again_whole()
    {
        await StartWithAWarningAsync();
        Rig.BetweenWrites(() => File.Delete(Rig.StorePath));
        await Rig.WaitForHealthAsync("was deleted while the receiver ran", Step);

        await Rig.RainAsync(Nanao, 3);
        await Rig.StartAsync();
        Assert.Equal(["七尾市", "輪島市"], Rig.PlacesInForce);
        await Rig.WaitForHealthAsync("healthy");
    }

    [ProgramFact("sh")]
    public async Task A_store_that_is_emptied_or_replaced_by_an_older_copy_is_reported_then_and_after_the_restart()
    {
        await Rig.StartAsync();
        await Rig.StopAsync();
        foreach (byte[] content in new[] { await File.ReadAllBytesAsync(Rig.StorePath), [] })
        {
            await StartWithAWarningAsync();
            Rig.BetweenWrites(() => File.WriteAllBytes(Rig.StorePath, content));
            await Rig.RainAsync(Nanao, 3);
            await Rig.WaitForHealthAsync("a restart will forget them");
            Assert.Contains("輪島市", Rig.PlacesInForce);

            await Rig.StartAsync();
            Assert.Equal(["七尾市"], Rig.PlacesInForce);
            await Rig.WaitForHealthAsync("The picture is incomplete. The store had lost telegrams");
        }
    }

    [ProgramFact("sh")]
    public async Task A_store_that_is_overwritten_fails_until_it_is_moved_away_and_the_telegrams_wait()
    {
        await StartWithAWarningAsync();
        Rig.BetweenWrites(() => File.WriteAllText(Rig.StorePath, Eew(Start)));
        await Rig.RainAsync(Nanao, 3);
        await Rig.WaitForHealthAsync("is damaged");

        File.Delete(Rig.StorePath);
        await Rig.WaitForHealthAsync("a restart will forget them", Step);
        await Rig.StartAsync();
        Assert.Equal(["七尾市"], Rig.PlacesInForce);
    }

    [ProgramFact("sh")]
    public async Task A_store_that_is_only_touched_is_no_fault()
    {
        await StartWithAWarningAsync();
        File.SetLastWriteTimeUtc(Rig.StorePath, DateTime.UnixEpoch);
        await Rig.RainAsync(Nanao, 3);
        Assert.Equal("healthy", $"{(await Rig.GetHealthAsync())["status"]}");
    }

    [ProgramFact("sh")]
    public async Task A_store_that_is_made_read_only_is_reported_and_so_is_a_start_with_it()
    {
        await StartWithAWarningAsync();
        File.SetAttributes(Rig.StorePath, FileAttributes.ReadOnly);
        await Rig.WaitForHealthAsync("read-only", Step);

        // The superuser may write to it all the same.
        string report = await Record.ExceptionAsync(() => Rig.StartAsync()) is { } refusal
            ? refusal.Message
            : $"{(await Rig.GetHealthAsync())["summary"]}";
        Assert.Contains("read-only", report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_store_that_was_cut_to_nothing_between_two_runs_is_reported_for_an_hour_and_stays_a_gap()
    {
        await StartWithAWarningAsync();
        await Rig.StopAsync();
        await File.WriteAllBytesAsync(Rig.StorePath, []);

        await Rig.StartAsync();
        await Rig.WaitForHealthAsync("was found empty");
        Rig.Clock.Advance(TimeSpan.FromHours(1));
        Assert.Contains(
            "had lost telegrams",
            $"{(await Rig.WaitForHealthAsync("healthy"))["sources"]![0]!["gaps"]![0]!["cause"]}",
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("has_test_flag = 1 WHERE id = 1")]
    [InlineData("has_test_flag = 0 WHERE id = 2")]
    [InlineData("has_test_flag = 64 WHERE id = 2")]
    [InlineData("fault = 'x' WHERE id = 1")]
    [InlineData("is_gzip = 1 WHERE id = 1")]
    public async Task A_row_whose_flags_are_damaged_is_refused_by_its_id(string change)
    {
        await StartWithAWarningAsync();
        await Rig.Source.SendAsync(Wire.Bytes(Tsunami(Rig.Now, "5")), hasTestFlag: true);
        await Rig.StopAsync();
        using (var connection = new SqliteConnection($"Data Source={Rig.StorePath};Pooling=False"))
        using (var command = new SqliteCommand($"UPDATE telegrams SET {change}", connection))
        {
            connection.Open();
            command.ExecuteNonQuery();
        }

        Assert.Matches(
            $"is damaged.*telegram {change[^1]} ",
            (await Assert.ThrowsAsync<ReceiverStoreException>(() => Rig.StartAsync())).Message);
    }

    private async Task StartWithAWarningAsync()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
    }
}
