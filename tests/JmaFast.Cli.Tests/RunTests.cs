using System.Diagnostics;
using System.Globalization;
using static JmaFast.TestSupport.Wire;

namespace JmaFast.Cli.Tests;

public class RunTests
{
    [Fact]
    public async Task Files_of_any_size_keep_their_order_and_so_do_their_errors()
    {
        using var folder = new TemporaryFolder();
        var ids = new List<string>();
        for (int file = 100; file < 160; file++)
        {
            string[] own = [.. Enumerable.Range(0, file % 7 == 0 ? 60 : 1).Select(n => $"{file}-{n}")];
            folder.Write($"{file}.xml", [.. own.SelectMany(id => Telegram(id)), .. Telegram("bad", "<a>")]);
            ids.AddRange(own);
        }

        Tool run = await Tool.RunAsync("json", folder.Path);

        Assert.Equal(ids, run.Lines.Select(ManyTelegramsTests.IdOf));
        Assert.Equal(
            Enumerable.Range(100, 60),
            run.ErrorLines.Select(line => int.Parse(line.AsSpan(folder.Path.Length + 1, 3), CultureInfo.InvariantCulture)));
    }

    [Fact]
    public async Task In_a_folder_a_file_of_another_name_is_read_when_it_starts_as_a_telegram()
    {
        using var folder = new TemporaryFolder();
        folder.Write("1", Telegram("1"));
        folder.Write("2.dat", Gzip(Telegram("2")));
        folder.Write("3.bin", Zip(Telegram("3")));
        folder.Write("4.txt", [0xEF, 0xBB, 0xBF, .. "\n<!-- saved -->"u8, .. Telegram("4", declared: false)]);
        folder.Write("README", "See <Report >."u8);
        folder.Write("jmx.xsd", "<?xml version=\"1.0\"?><schema><Report /></schema>"u8);
        folder.Write("empty", []);
        folder.Write("PK.txt", "PK is no zip"u8);
        string hidden = folder.Write(".5.xml", Telegram("5"));

        Tool run = await Tool.RunAsync("json", folder.Path, hidden);

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal(["1", "2", "3", "4", "5"], run.Lines.Select(ManyTelegramsTests.IdOf));
    }

    [Fact]
    public async Task A_name_that_is_not_UTF_8_is_explained() =>
        Assert.Contains("The name is not UTF-8", (await Tool.RunAsync("json", "\uFFFD.xml")).Error, StringComparison.Ordinal);

    [Fact]
    public async Task A_terminal_gets_a_progress_bar_that_is_erased()
    {
        Tool run = await Tool.OnAsync(
            terminal => terminal with { ProgressDelay = TimeSpan.Zero }, [], "json", Repository.Samples[0], "missing.xml");
        Assert.Matches(
            @"^\r\[#{10} {10}\] 1/2 files\r {32}\rmissing.xml: [^\r\n]+\n(\r\[#{20}\] 2/2 files\r {32}\r)?$", run.Error);
        Assert.Single(run.Lines);
    }

    [Fact]
    public async Task An_interrupted_run_ends_quietly_and_is_no_success()
    {
        using var stop = new CancellationTokenSource();
        using var error = new StringWriter();
        using var output = new FailingStream(stop.Cancel);
        int status = await Commands.RunAsync(["json", Sample.Folder], new Terminal(Stream.Null, output, error), stop.Token);
        Assert.Equal((1, ""), (status, error.ToString()));
    }

    [Fact]
    public async Task Output_that_cannot_be_written_is_a_failure()
    {
        using var output = new FailingStream(() => throw new IOException("No space left on device"));
        Tool run = await Tool.OnAsync(terminal => terminal with { Output = output }, [], "json", Sample.Folder);
        Assert.Equal((1, "jmafast: Cannot write the output: No space left on device\n"), (run.Status, run.Error));
    }

    [Fact]
    public async Task The_process_writes_plain_UTF_8_in_any_locale_and_ends_quietly_when_its_reader_leaves()
    {
        var start = new ProcessStartInfo(
            "dotnet", [typeof(Commands).Assembly.Location, "show", .. Enumerable.Repeat(Sample.Folder, 100), "missing.xml"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Terminal.Utf8,
            Environment = { ["LC_ALL"] = "ja_JP.eucJP", ["TERM"] = "xterm-256color" },
        };
        using Process process = Process.Start(start)!;

        Assert.Matches(@"^\[#+ 訓練 DRILL", await process.StandardOutput.ReadLineAsync());
        process.StandardOutput.Dispose();
        string error = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();

        // Windows does not tell of the closed pipe, so there the run gets as far as the missing file.
        Assert.Equal(OperatingSystem.IsWindows() ? (1, false) : (0, true), (process.ExitCode, error == ""));
    }

    [Theory]
    [InlineData]
    [InlineData("show")]
    [InlineData("json")]
    [InlineData("decode")]
    [InlineData("track")]
    [InlineData("check")]
    [InlineData("listen")]
    [InlineData("replay")]
    [InlineData("feed")]
    public async Task Help_names_the_command_and_gives_examples(params string[] command)
    {
        Tool run = await Tool.RunAsync([.. command, "--help"]);
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Matches(
            $@"Usage:\s+jmafast {string.Concat(command)}[\s\S]+Examples:\s+jmafast {string.Concat(command)}", run.Output);
    }

    [Theory]
    [InlineData("quakes", "--min-intensity <min-intensity>")]
    [InlineData("situation", "--status <status>")]
    [InlineData("air", "--from <advisory|danger|emergency|warning>")]
    public async Task Help_lists_no_value_that_the_option_refuses(string command, string expected) =>
        Assert.Contains(expected, (await Tool.RunAsync(command, "--help")).Output, StringComparison.Ordinal);

    private sealed class FailingStream(Action onWrite) : MemoryStream
    {
        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            onWrite();
            return default;
        }
    }
}
