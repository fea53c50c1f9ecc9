using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace JmaFast.Hosting;

/// <summary>The endpoints that give one answer and end.</summary>
internal sealed class ApiEndpoints(ReceiverState state, ReceiverMetrics metrics)
{
    private const int UsualTelegrams = 100, MostTelegrams = 1000;

    public async Task SituationAsync(HttpContext context)
    {
        var selection = Selection.Of(context.Request, state.Prefectures);
        if (selection.Statuses is not [var status])
        {
            throw new BadHttpRequestException("status takes one value here, because each has a situation of its own.");
        }

        if (context.Request.Query.ContainsKey("at"))
        {
            throw new BadHttpRequestException("at is not supported: the receiver gives only what is in force now.");
        }

        // A part of the situation would read as an all-clear for the rest.
        await state.StoreRead.WaitAsync(context.RequestAborted).ConfigureAwait(false);
        await WriteAsync(context, selection.Narrow(state.Intake.GetSnapshot(status)), AlertJson.WriteJson).ConfigureAwait(false);
    }

    public Task HealthAsync(HttpContext context)
    {
        var health = ReceiverHealth.Of(state);
        context.Response.StatusCode = health.Status == HealthStatus.Unhealthy
            ? StatusCodes.Status503ServiceUnavailable
            : StatusCodes.Status200OK;
        return WriteAsync(context, health, HttpJson.Default.ReceiverHealth);
    }

    public Task MetricsAsync(HttpContext context)
    {
        context.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return metrics.Page.WriteAsync(context.Response.Body, context.RequestAborted);
    }

    public Task TelegramsAsync(HttpContext context) => WriteAsync(
        context,
        state.Store.ReadNewest(
            (int)(Selection.NumberOf(context.Request, "limit", MostTelegrams) ?? UsualTelegrams),
            Selection.NumberOf(context.Request, "before", long.MaxValue) ?? long.MaxValue),
        HttpJson.Default.ListStoredTelegram);

    public async Task TelegramAsync(HttpContext context)
    {
        long id = long.Parse((string)context.Request.RouteValues["id"]!, CultureInfo.InvariantCulture);
        (StoredTelegram row, PackedBody packed) = state.Store.Read(id)
            ?? throw new BadHttpRequestException("The store has no telegram with this id.", StatusCodes.Status404NotFound);
        byte[] body = new byte[row.Size];
        packed.Unpack(body);

        // A browser would run the scripts of XHTML inside XML, so it is told to save the file, and to run nothing if it
        // shows it all the same.
        HttpResponse response = context.Response;
        (response.ContentType, string extension) = body switch
        {
            [(byte)'P', (byte)'K', ..] => ("application/zip", "zip"),
            _ when row.Fault is not null || body is [0x1F, 0x8B, ..] => ("application/octet-stream", "bin"),
            _ => ("application/xml", "xml"),
        };
        response.Headers.ContentDisposition =
            string.Create(CultureInfo.InvariantCulture, $"attachment; filename=\"{id}.{extension}\"");
        response.Headers.ContentSecurityPolicy = "default-src 'none'; sandbox; frame-ancestors 'none'";
        response.ContentLength = body.Length;
        await response.BodyWriter.WriteAsync(body, context.RequestAborted).ConfigureAwait(false);
    }

    public static async Task WriteAsync<T>(HttpContext context, T value, Action<T, Utf8JsonWriter> write)
    {
        context.Response.ContentType = "application/json; charset=utf-8";
        using (var json = new Utf8JsonWriter(context.Response.BodyWriter, TelegramJson.WriterOptions))
        {
            write(value, json);
        }

        await context.Response.BodyWriter.FlushAsync(context.RequestAborted).ConfigureAwait(false);
    }

    public static Task WriteAsync<T>(HttpContext context, T value, JsonTypeInfo<T> type) =>
        WriteAsync(context, value, (same, json) => JsonSerializer.Serialize(json, same, type));
}
