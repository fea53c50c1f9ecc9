namespace JmaFast.Hosting;

/// <summary>Writes what the caption page shows by itself while it has no server: some pages, and how long to show each.</summary>
internal static class Fallback
{
    public static byte[] EventOf(RundownOptions options, IReadOnlyList<AirPage> pages) =>
        ServerEvents.Of("fallback", null, pages, (all, json) =>
        {
            json.WriteStartObject();
            json.WriteNumber("turnMilliseconds", options.Turn.TotalMilliseconds);
            json.WriteStartArray("pages");
            foreach (AirPage page in all)
            {
                // The times are left out, so that the event changes only when the pages do.
                (page with { Start = default, End = default }).WriteJson(json);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        });
}
