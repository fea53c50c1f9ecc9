using System.Text.Json.Nodes;
using static JmaFast.Hosting.Tests.Invented;

namespace JmaFast.Hosting.Tests;

/// <summary>What a receiver does while it is still reading its store.</summary>
public sealed class RestartTests : RigTests
{
    private readonly TaskCompletionSource _mayReadOn = new();
    private Task _starting = Task.CompletedTask;

    [Fact]
    public async Task An_early_warning_is_announced_and_acknowledged_and_health_says_that_the_picture_is_incomplete()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        await RestartAndHoldAsync();
        await Rig.SendAsync(now => Eew(now));
        await Rig.Heard.ExpectAsync("Issued 高知県東部");

        JsonNode health = await Rig.GetHealthAsync();
        Assert.Equal(("degraded", "incomplete"), ((string?)health["status"], (string?)health["situation"]!["state"]));
        Assert.Contains("still being read", (string?)health["summary"], StringComparison.Ordinal);

        await ReadOnAsync();
        Assert.Equal("healthy", (string?)(await Rig.GetHealthAsync())["status"]);
        Assert.Equal(["高知県東部", "輪島市"], Rig.PlacesInForce);
        await ExpectNoMoreAsync();
    }

    [Fact]
    public async Task A_stored_tsunami_warning_is_known_at_once_so_its_copy_is_no_news_and_its_lifting_is()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(Tsunami(Start, "3"));
        await RestartAndHoldAsync();
        await Rig.SendAsync(Tsunami(Start, "3"));
        await Rig.SendAsync(now => Tsunami(now, ""));
        await Rig.Heard.ExpectAsync("Lifted 高知県");

        await ReadOnAsync();
        Assert.Empty(Rig.PlacesInForce);
        await ExpectNoMoreAsync();
    }

    [Fact]
    public async Task Other_telegrams_are_acknowledged_at_once_and_are_judged_when_the_store_has_been_read()
    {
        await Rig.StartAsync();
        await Rig.SendAsync(Quake(Start));
        await Rig.RainAsync(Wajima, 3);
        await RestartAndHoldAsync();
        await Rig.SendAsync(Quake(Start));
        await Rig.RainAsync(Wajima, 0);
        await Rig.RainAsync(Nanao, 4);
        await Rig.SendAsync(now => Eew(now));
        await Rig.Heard.ExpectAsync("Issued 高知県東部");

        await ReadOnAsync();
        await Rig.Heard.ExpectAsync("Lifted 輪島市", "Issued 七尾市");
        await Rig.StartAsync();
        await ExpectNoMoreAsync();
    }

    [Fact]
    public async Task A_telegram_that_was_still_waiting_at_a_stop_is_announced_after_the_next_start()
    {
        await Rig.StartAsync();
        await RestartAndHoldAsync();
        await Rig.RainAsync(Nanao, 4);
        Task stopping = Rig.StopAsync();
        await Rig.Source.Stopped;
        await Assert.ThrowsAnyAsync<OperationCanceledException>(ReadOnAsync);
        await stopping;
        Assert.Empty(Rig.Heard.Rest());

        await Rig.StartAsync();
        await Rig.Heard.ExpectAsync("Issued 七尾市");
        await ExpectNoMoreAsync();
    }

    [Fact]
    public async Task A_telegram_handler_gets_no_copy_of_a_stored_telegram()
    {
        await Rig.StartAsync(HearTitles);
        await Rig.SendAsync(Quake(Start));
        await Rig.SendAsync(Eew(Start));
        await RestartAndHoldAsync(HearTitles);
        await Rig.SendAsync(Quake(Start));
        await Rig.SendAsync(Eew(Start));
        await Rig.SendAsync(now => Volcano(now));

        await ReadOnAsync();
        await Rig.Heard.ExpectAsync(nameof(Hazard.Volcano));
        await ExpectNoMoreAsync();

        void HearTitles(ReceiverBuilder receiver) => receiver.AddTelegramHandler((telegram, _) =>
        {
            Rig.Heard.Add($"{telegram.Telegram.Report.Hazard}");
            return default;
        });
    }

    [Fact]
    public async Task Nobody_is_given_a_part_of_the_situation_and_the_stream_of_changes_does_not_wait_for_it()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 3);
        await RestartAndHoldAsync();
        Task<JsonNode> asked = Rig.GetJsonAsync("/api/situation");
        Task<string?[]> inCode = Task.Factory.StartNew(
            () => Rig.PlacesInForce.ToArray(), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        using EventReader changes = await EventReader.OpenAsync(Rig, "/api/changes");
        await Rig.SendAsync(now => Eew(now));
        Assert.Equal(("issued 高知県東部", ""), (await changes.NextChangeAsync(), changes.LastId));

        await ReadOnAsync();
        string[] whole = ["高知県東部", "輪島市"];
        Assert.Equal(whole, PlacesIn(await changes.NextAsync("situation")));
        Assert.Equal(whole, PlacesIn(await asked));
        Assert.Equal(whole, await inCode);
        await Rig.RainAsync(Wajima, 0);
        Assert.Equal("lifted 輪島市", await changes.NextChangeAsync());

        static IEnumerable<string?> PlacesIn(JsonNode situation) =>
            situation["alerts"]!.AsArray().Select(alert => (string?)alert!["areaName"]);
    }

    [Fact]
    public async Task A_screen_that_connects_meanwhile_gets_the_stored_news_that_has_not_aired()
    {
        await Rig.StartAsync();
        await Rig.RainAsync(Wajima, 5);
        await RestartAndHoldAsync();
        using EventReader air = await EventReader.OpenAsync(Rig, "/api/air");
        await air.NextAsync("clear");

        await ReadOnAsync();
        Assert.Contains("特別警報", await air.NextPageAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_line_is_held_up_when_too_many_telegrams_wait_but_not_for_an_early_warning()
    {
        await Rig.StartAsync();
        await RestartAndHoldAsync();
        await Rig.SendAsync(Quake(Start).Replace("</Report>", $"{new string(' ', 40 << 20)}</Report>", StringComparison.Ordinal));
        Task past =
            Rig.SendAsync(Volcano(Start).Replace("</Report>", $"{new string(' ', 40 << 20)}</Report>", StringComparison.Ordinal));
        await Rig.SendAsync(now => Eew(now));
        await Rig.Heard.ExpectAsync("Issued 高知県東部");
        Assert.False(past.IsCompleted);

        await ReadOnAsync();
        await past;
        await Rig.Heard.ExpectAsync("Issued 四国沖", "Issued 桜島");
    }

    private async Task RestartAndHoldAsync(Action<ReceiverBuilder>? configure = null)
    {
        await Rig.StopAsync();
        Rig.Heard.Rest();
        Rig.WhileReading = () => _mayReadOn.Task.Wait(Rig.Timeout);
        _starting = Rig.StartAsync(configure);
        await Rig.Source.Started;
    }

    private Task ReadOnAsync()
    {
        _mayReadOn.SetResult();
        return _starting;
    }

    private async Task ExpectNoMoreAsync()
    {
        await Rig.StopAsync();
        Assert.Empty(Rig.Heard.Rest());
    }
}
