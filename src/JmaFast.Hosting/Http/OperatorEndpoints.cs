using System.IO.Pipelines;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace JmaFast.Hosting;

/// <summary>What the desk posts. A hold may say for how many seconds, and the other actions name an alert.</summary>
internal sealed record OperatorRequest(string? Alert = null, string? By = null, Status? Status = null, double? Seconds = null);

/// <summary>What has been done, and whether that has reached the disk, so that it lasts across a restart.</summary>
internal sealed record OperatorReceipt(OperatorAction Done, bool Stored);

/// <summary>The desk's controls, and the backup. <see cref="HttpGuard"/> has checked the operator's token.</summary>
internal sealed class OperatorEndpoints(ReceiverState state)
{
    public const string SqliteType = "application/vnd.sqlite3";

    private const int LongestBody = 4096, LongestName = 64;

    private static readonly TimeSpan LongestWaitForDisk = TimeSpan.FromSeconds(5);

    private int _backups;

    public async Task ActAsync(HttpContext context, OperatorActionKind kind)
    {
        OperatorRequest request = await ReadAsync(context.Request.BodyReader, context.RequestAborted).ConfigureAwait(false);
        (OperatorAction Action, Task<bool> Stored)? done = TryApply(kind, request);
        if (done is null && !state.StoreRead.IsCompleted)
        {
            await state.StoreRead.WaitAsync(context.RequestAborted).ConfigureAwait(false);
            done = TryApply(kind, request);
        }

        (OperatorAction action, Task<bool> stored) = done
            ?? throw new BadHttpRequestException("No alert with this id is in force.", StatusCodes.Status404NotFound);
        await ((Task)stored)
            .WaitAsync(LongestWaitForDisk, context.RequestAborted)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var receipt = new OperatorReceipt(action, stored.IsCompleted && await stored.ConfigureAwait(false));
        await ApiEndpoints.WriteAsync(context, receipt, HttpJson.Default.OperatorReceipt).ConfigureAwait(false);
    }

    public async Task BackupAsync(HttpContext context)
    {
        if (Interlocked.Exchange(ref _backups, 1) != 0)
        {
            throw new BadHttpRequestException("Another backup is being taken.", StatusCodes.Status409Conflict);
        }

        DirectoryInfo? folder = null;
        try
        {
            await state.StoreRead.WaitAsync(context.RequestAborted).ConfigureAwait(false);
            await state.Writer.FlushAsync().WaitAsync(context.RequestAborted).ConfigureAwait(false);
            folder = Directory.CreateTempSubdirectory("jmafast-backup-");
            await SendCopyAsync(context, Path.Combine(folder.FullName, "store.db")).ConfigureAwait(false);
        }
        finally
        {
            Volatile.Write(ref _backups, 0);
            folder?.Delete(recursive: true);
        }
    }

    private static async Task<OperatorRequest> ReadAsync(PipeReader body, CancellationToken cancellation)
    {
        ReadResult read = await body.ReadAtLeastAsync(LongestBody + 1, cancellation).ConfigureAwait(false);
        byte[]? bytes = read.Buffer.Length > LongestBody ? null : System.Buffers.BuffersExtensions.ToArray(read.Buffer);
        body.AdvanceTo(read.Buffer.End);
        try
        {
            return bytes switch
            {
                null => throw new BadHttpRequestException(
                    $"The body may have at most {LongestBody} bytes.", StatusCodes.Status413PayloadTooLarge),
                [] => new(),
                _ => JsonSerializer.Deserialize(bytes, HttpJson.Default.OperatorRequest) ?? throw new JsonException(),
            };
        }
        catch (JsonException)
        {
            throw new BadHttpRequestException("""The body must be JSON such as {"alert": "tsunami/712", "by": "desk"}.""");
        }
    }

    private OperatorAction ActionOf(OperatorActionKind kind, OperatorRequest request)
    {
        if (request.By is { Length: 0 or > LongestName } || request.By?.Any(char.IsControl) == true)
        {
            throw new BadHttpRequestException($"by takes a name of 1 to {LongestName} characters, on one line.");
        }

        if (request.Seconds is { } seconds && !(seconds >= 1 && seconds <= OperatorAction.MaxHold.TotalSeconds))
        {
            throw new BadHttpRequestException($"seconds takes a number from 1 to {OperatorAction.MaxHold.TotalSeconds}.");
        }

        var action = new OperatorAction(kind, request.By ?? "operator", state.Clock.GetUtcNow().ToOffset(TimeSpan.FromHours(9)));
        return kind is OperatorActionKind.Hold or OperatorActionKind.Resume
            ? action with { Until = request.Seconds is { } length ? action.At.AddSeconds(length) : null }
            : action with
            {
                AlertId =
                    request.Alert ?? throw new BadHttpRequestException("alert takes the id of an alert, such as tsunami/712."),
            };
    }

    // Without a status, the real alert is meant if there is one.
    private (OperatorAction, Task<bool>)? TryApply(OperatorActionKind kind, OperatorRequest request)
    {
        foreach (Status status in request.Status is { } named ? [named] : LiveSituation.Statuses)
        {
            OperatorAction action = ActionOf(kind, request) with { Status = status };
            if (state.Desk.TryApply(action) is { } stored)
            {
                return (action, stored);
            }
        }

        return null;
    }

    private async Task SendCopyAsync(HttpContext context, string path)
    {
        // With a large store this takes seconds, for which it must not keep a thread from the sources.
        CancellationToken aborted = context.RequestAborted;
        await Task.Factory.StartNew(
            () => state.Store.CopyTo(path, aborted), aborted, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .ConfigureAwait(false);
        context.Response.ContentType = SqliteType;
        context.Response.ContentLength = new FileInfo(path).Length;
        context.Response.Headers.ContentDisposition = "attachment; filename=\"jmafast.db\"";
        await context.Response.SendFileAsync(path, aborted).ConfigureAwait(false);
    }
}
