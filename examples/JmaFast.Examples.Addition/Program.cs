using System.Globalization;
using JmaFast;
using Newsroom;

if (args is not [string path])
{
    Console.Error.WriteLine("Give the path of one telegram, such as mudflow.xml.");
    return 2;
}

byte[] bytes = File.ReadAllBytes(path);
using var parser = new TelegramParser();

// The first reading warms the parser.
Read(parser, bytes);
long before = GC.GetAllocatedBytesForCurrentThread();
(DateTimeOffset? arrival, double? depth) = Read(parser, bytes);
long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

Console.WriteLine(
    string.Create(CultureInfo.InvariantCulture, $"Mudflow at {arrival:HH:mm}, {depth} m deep; {allocated} bytes allocated"));
return 0;

static (DateTimeOffset? Arrival, double? Depth) Read(TelegramParser parser, byte[] bytes)
{
    // <example>
    Report report = parser.Parse(bytes);
    Mudflow mudflow = report.Body.Volcanology.Additions.Mudflow.FirstOrDefault();
    DateTimeOffset? arrival = mudflow.ArrivalTime;
    double? depth = mudflow.FloodDepth.Value;   // a built-in jmx_eb view
    // </example>
    return (arrival, depth);
}
