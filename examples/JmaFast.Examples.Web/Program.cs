// <example>
using JmaFast.Broadcast;

var app = WebApplication.Create(args);
app.MapPost("/decode", async (Stream body) =>
{
    using var bytes = new MemoryStream();
    await body.CopyToAsync(bytes);
    return AlertRecord.TryParse(bytes.ToArray(), out var alert, out var error)
        ? Results.Ok(alert)
        : Results.BadRequest(error.ToString());
});
app.Run();
// </example>
