using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

public sealed class StoreTests : RigTests
{
    [Fact]
    public async Task A_restart_rebuilds_the_situation_and_announces_nothing_again()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(_ => Eew(Start));
        Rig.Clock.Advance(TimeSpan.FromMinutes(5));
        await Rig.Heard.ExpectAsync("Issued 高知県東部", "Expired 高知県東部");
        await Rig.SendAsync(now => Rain(now, (Wajima, 4)).Padded(100_000));
        await Rig.SendAsync(now => Quake(now));
        string before = Rig.Receiver.GetSnapshot().ToJson();
        await Rig.StartAsync();
        await Rig.Heard.ExpectAsync("Issued 輪島市", "Issued 四国沖");

        Assert.Equal(before, Rig.Receiver.GetSnapshot().ToJson());
        await Rig.SendAsync(_ => Eew(Start));
        await Rig.RainAsync(Wajima, 0);
        await Rig.StopAsync();
        Assert.Equal(["Lifted 輪島市"], Rig.Heard.Rest());
        Assert.Equal([Rig.StorePath], Directory.GetFiles(Path.GetDirectoryName(Rig.StorePath)!));
    }

    [Fact]
    public async Task What_expired_while_the_receiver_was_down_is_announced_once()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Eew(now));
        await Rig.StopAsync();
        Rig.Clock.Advance(TimeSpan.FromHours(1));
        await Rig.StartAsync();
        await Rig.StartAsync();
        await Rig.StopAsync();

        Assert.Equal(["Issued 高知県東部", "Expired 高知県東部"], Rig.Heard.Rest());
    }

    [Fact]
    public async Task What_a_handler_never_took_is_announced_after_a_restart_unless_it_has_ended()
    {
        await Rig.StartAsync(receiver => receiver.AddChangeHandler((_, _) => throw new IOException()));
        await Rig.RainAsync(Wajima, 3);
        await Rig.RainAsync(Nanao, 3);
        await Rig.RainAsync(Nanao, 0);
        await Rig.StartAsync();
        await Rig.StartAsync();
        await Rig.StopAsync();

        Assert.Equal(["Issued 輪島市", "Lifted 七尾市"], Rig.Heard.Rest());
    }

    [Theory]
    [InlineData("PRAGMA user_version = 4", "newer release")]
    [InlineData("PRAGMA application_id = 7", "another program")]
    [InlineData(
        "UPDATE telegrams SET body = CAST(replace(body, '輪島', '珠洲') AS BLOB)",
        "damaged (telegram 1 does not match its checksum)")]
    [InlineData("UPDATE telegrams SET size = size - 9", "damaged")]
    [InlineData("UPDATE telegrams SET size = 2147483647", "damaged")]
    [InlineData("DROP TABLE owed", "no such table")]
    public async Task A_store_that_has_been_changed_is_refused_and_left_untouched(string sql, string expected)
    {
        await FillAndStopAsync();
        using (var connection = new SqliteConnection($"Data Source={Rig.StorePath};Pooling=False"))
        using (var command = new SqliteCommand(sql, connection))
        {
            connection.Open();
            command.ExecuteNonQuery();
        }

        await AssertRefusedAsync(expected);
    }

    [Theory]
    [InlineData("cut")]
    [InlineData("overwritten")]
    [InlineData("text")]
    public async Task A_damaged_file_is_refused_and_left_untouched(string damage)
    {
        await FillAndStopAsync();
        byte[] bytes = await File.ReadAllBytesAsync(Rig.StorePath);
        Array.Fill(bytes, (byte)0xEE, 4096, damage == "overwritten" ? 200 : 0);
        await File.WriteAllBytesAsync(
            Rig.StorePath, damage == "cut" ? bytes[..9000] : damage == "text" ? Wire.Bytes(Eew(Start)) : bytes);

        await AssertRefusedAsync("damaged");
    }

    [Fact]
    public async Task A_store_in_use_is_refused_and_its_owner_goes_on()
    {
        await FillAndStopAsync();
        await Rig.StartAsync();
        using (var other = new ToolProcess(["serve", "--listen", "0", "--port", "0", "--state", Rig.StorePath], _ => { }))
        using (var limit = new CancellationTokenSource(Rig.Timeout))
        {
            Assert.Contains(
                "is in use by another process", await other.WaitForAsync("jmafast:", limit.Token), StringComparison.Ordinal);
        }

        await Rig.RainAsync(Nanao, 3);
        await Rig.StartAsync();
        Assert.Equal(["七尾市", "輪島市"], Rig.PlacesInForce);
    }

    [Fact]
    public async Task When_the_store_is_full_alerts_still_go_out_and_health_says_so()
    {
        Rig.Settings["MaxStoreSize"] = "100000";
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        await Rig.SendAsync(now => Rain(now, (Nanao, 3)).Padded(200_000));
        await Rig.Heard.ExpectAsync("Issued 輪島市", "Issued 七尾市");
        await Rig.SendAsync(now => Eew(now));
        await Rig.Heard.ExpectAsync("Issued 高知県東部");

        JsonNode health = await Rig.GetHealthAsync();
        Assert.Equal(
            ("degraded", "failing", 2),
            ((string?)health["status"], (string?)health["store"]!["state"], (int)health["store"]!["waiting"]!));
        Assert.Contains("the disk is full", await Rig.Log.FindAsync("Alerts still go out"), StringComparison.Ordinal);
        await Rig.StartAsync();
        Assert.Equal(["輪島市"], Rig.PlacesInForce);
    }

    [Fact]
    public async Task Telegrams_that_waited_for_room_are_stored_once_there_is_some()
    {
        Rig.Settings["MaxStoreSize"] = "200000";
        await Rig.StartAsync();
        await Rig.SendAsync(now => Quake(now).Padded(150_000));
        await Rig.Log.FindAsync("Deleted 0");
        await Rig.SendAsync(now => Rain(now, (Nanao, 3)).Padded(150_001));
        await Rig.Log.FindAsync("Alerts still go out");
        await Rig.RainAsync(Wajima, 3);

        Rig.Clock.Advance(TimeSpan.FromDays(8));
        await Rig.Log.FindAsync("Deleted 1");
        await Rig.StartAsync();
        Assert.Equal(["七尾市", "輪島市"], Rig.PlacesInForce);
    }

    [Fact]
    public async Task A_damaged_telegram_is_stored_and_logged_and_costs_no_other()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(now => Eew(now)[..500]);
        await Rig.RainAsync(Wajima, 3);
        Assert.StartsWith("Warning: hand: ", await Rig.Log.FindAsync("hand:"), StringComparison.Ordinal);
        await Rig.StartAsync();

        Assert.Equal(["輪島市"], Rig.PlacesInForce);
        Assert.Equal(
            [false, true], (await Rig.GetJsonAsync("/api/telegrams")).AsArray().Select(row => row!["fault"] is not null));
    }

    /// <summary>The fixture was written at format version 1, and must never be written again.</summary>
    [Fact]
    public async Task A_store_of_version_1_opens_whole()
    {
        File.Copy(Repository.PathOf("tests/JmaFast.Hosting.Tests/Fixtures/store-1.db"), Rig.StorePath);
        Rig.Clock.Advance(TimeSpan.FromHours(1));
        SourceContext? own = null;
        await Rig.StartAsync(
            receiver => receiver.AddChangeHandler(Rig.Heard.AddAsync)
                .AddSource("own", context => new HandSource((own = context).TimeProvider)));

        Assert.Equal(["高知県", "輪島市", "桜島"], Rig.PlacesInForce);
        Assert.Equal("四国沖", Assert.Single(Rig.Receiver.GetSnapshot().Earthquakes).Name);
        Assert.Equal("七尾市", Assert.Single(Rig.Receiver.GetSnapshot(Status.Drill).Alerts).AreaName);
        Assert.Equal("室戸市", Assert.Single(Rig.Receiver.GetSnapshot(Status.Test).Alerts).AreaName);
        Assert.Equal(8, (await Rig.GetJsonAsync("/api/telegrams")).AsArray().Count);
        Assert.Equal(
            ("position", Start.AddSeconds(7).AddMinutes(-10)),
            (System.Text.Encoding.UTF8.GetString((await own!.StateStore.LoadAsync()).Span), own.Since));
        await Rig.StopAsync();
        Assert.Equal(["Expired 高知県東部", "Issued 桜島"], Rig.Heard.Rest().Order());
    }

    [Fact]
    public async Task A_store_of_version_1_gains_the_as_run_log_and_keeps_every_byte_of_its_telegrams()
    {
        const string Everything = "SELECT group_concat(id || received_at || origin || hex(sha256) || hex(body)) FROM telegrams";
        File.Copy(Repository.PathOf("tests/JmaFast.Hosting.Tests/Fixtures/store-1.db"), Rig.StorePath);
        object? before = Ask(Everything);
        Assert.Equal(1L, Ask("PRAGMA user_version"));

        await Rig.StartAsync();
        using (EventReader air = await EventReader.OpenAsync(Rig, "/api/air"))
        {
            await air.NextAsync("page");
        }

        await Rig.StopAsync();
        Assert.Equal([3L, 1L, before], [Ask("PRAGMA user_version"), Ask("SELECT count(*) FROM as_run"), Ask(Everything)]);
    }

    /// <summary>
    /// The fixture was written at format version 2, and must never be written again. A quake's first page had aired,
    /// and its areas had not.
    /// </summary>
    [Fact]
    public async Task A_store_of_version_2_opens_whole()
    {
        File.Copy(Repository.PathOf("tests/JmaFast.Hosting.Tests/Fixtures/store-2.db"), Rig.StorePath);
        Rig.Clock.Advance(TimeSpan.FromMinutes(1));
        await Rig.StartAsync();

        Assert.Equal(["輪島市"], Rig.PlacesInForce);
        JsonNode aired = Assert.Single((await Rig.GetJsonAsync("/api/as-run?prefecture=39")).AsArray())!;
        Assert.Equal(
            ("2031-06-01T09:00:02+09:00", "2031-06-01T09:00:07+09:00"), ((string?)aired["start"], (string?)aired["end"]));
        using EventReader air = await EventReader.OpenAsync(Rig, "/api/air?prefecture=39");
        Assert.Equal("高知県東部", (string?)(await air.NextAsync("page"))["lines"]![1]);
    }

    /// <summary>
    /// The fixture was written at format version 3, and must never be written again. The desk had pulled, cleared and held.
    /// </summary>
    [Fact]
    public async Task A_store_of_version_3_opens_whole()
    {
        File.Copy(Repository.PathOf("tests/JmaFast.Hosting.Tests/Fixtures/store-3.db"), Rig.StorePath);
        Rig.Clock.Advance(TimeSpan.FromMinutes(1));
        await Rig.StartAsync();

        Assert.Equal(
            [("高知県", true), ("七尾市", false)], Rig.Receiver.GetSnapshot().Alerts.Select(alert => (alert.AreaName, alert.IsPulled)));
        Assert.Equal(
            ["pull", "clear", "hold"],
            (await Rig.GetJsonAsync("/api/as-run")).AsArray().Select(entry => (string?)entry!["operator"]!["action"]));
        using EventReader air = await EventReader.OpenAsync(Rig, "/api/air");
        await air.NextAsync("clear");
    }

    [Theory]
    [InlineData(1, 7, "高知県 輪島市 桜島")]
    [InlineData(2, 2, "輪島市")]
    [InlineData(3, 2, "高知県 七尾市")]
    public async Task The_file_commands_read_a_store_of_each_version_and_leave_it_as_it_is(
        int version, int telegrams, string places)
    {
        string fixture = Repository.PathOf($"tests/JmaFast.Hosting.Tests/Fixtures/store-{version}.db");
        File.Copy(fixture, Rig.StorePath);

        JsonNode situation =
            JsonNode.Parse((await Rig.RunToolAsync("situation", Rig.StorePath, "--at", "2031-06-01T10:00:00+09:00")).Output)!;
        Assert.Equal(places, string.Join(' ', situation["alerts"]!.AsArray().Select(alert => alert!["areaName"])));
        Assert.Equal(telegrams, (await Rig.RunToolAsync("decode", Rig.StorePath)).Output.Count(c => c == '\n'));
        Assert.Equal(await File.ReadAllBytesAsync(fixture), await File.ReadAllBytesAsync(Rig.StorePath));
    }

    /// <summary>The fixture is of format version 1, and must never be written again.</summary>
    [Fact]
    public async Task Gaps_of_version_1_are_still_listed()
    {
        await FillAndStopAsync();
        byte[] gaps = await File.ReadAllBytesAsync(Repository.PathOf("tests/JmaFast.Hosting.Tests/Fixtures/gaps-1.json"));
        Ask($"INSERT OR REPLACE INTO positions VALUES ('gaps/hand', x'{Convert.ToHexString(gaps)}')");

        await Rig.StartAsync();
        Assert.Equal("An invented outage.", (string?)(await Rig.GetHealthAsync())["sources"]![0]!["gaps"]![0]!["cause"]);
    }

    private object? Ask(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Rig.StorePath};Pooling=False");
        using var command = new SqliteCommand(sql, connection);
        connection.Open();
        return command.ExecuteScalar();
    }

    private async Task FillAndStopAsync()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        await Rig.StopAsync();
    }

    private async Task AssertRefusedAsync(string expected)
    {
        byte[] before = await File.ReadAllBytesAsync(Rig.StorePath);
        string message = (await Assert.ThrowsAsync<ReceiverStoreException>(() => Rig.StartAsync())).Message;
        await Rig.StopAsync();

        Assert.Contains(expected, message, StringComparison.Ordinal);
        Assert.Contains(Rig.StorePath, message, StringComparison.Ordinal);
        Assert.Equal(before, await File.ReadAllBytesAsync(Rig.StorePath));
        Assert.Single(Directory.GetFiles(Path.GetDirectoryName(Rig.StorePath)!));
    }
}
