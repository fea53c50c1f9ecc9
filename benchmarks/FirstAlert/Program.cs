// A user's program on the packed library, with no warm-up and no settings. It reads one early warning, with JmaFast or with a
// bare XmlReader loop. It prints the microseconds that this took, which include loading the reader's assemblies, and the number
// of methods that the JIT compiled.
using System.Diagnostics;
using System.Runtime;
using System.Runtime.CompilerServices;
using System.Xml;
using JmaFast;

byte[] telegram = File.ReadAllBytes(args[1]);
bool isOurs = args[0] == "JmaFast";
(long compiled, long start) = (JitInfo.GetCompiledMethodCount(currentThread: true), Stopwatch.GetTimestamp());
bool hasRead = isOurs ? ReadWithJmaFast(telegram) : ReadWithXmlReader(telegram);
(TimeSpan time, compiled) = (Stopwatch.GetElapsedTime(start), JitInfo.GetCompiledMethodCount(currentThread: true) - compiled);
Console.WriteLine($"{(long)time.TotalMicroseconds} {compiled}");
return hasRead ? 0 : 1;

[MethodImpl(MethodImplOptions.NoInlining)]
static bool ReadWithJmaFast(byte[] telegram)
{
    using var parser = new TelegramParser();
    return Eew.TryRead(parser.Parse(telegram), out Eew eew)
        && !eew.Quake.Name.IsEmpty
        && eew.MaxIntensity.From != SeismicIntensity.Unknown;
}

[MethodImpl(MethodImplOptions.NoInlining)]
static bool ReadWithXmlReader(byte[] telegram)
{
    using var reader = XmlReader.Create(new MemoryStream(telegram));
    while (reader.Read())
    {
    }

    return reader.EOF;
}
