using System.Text;
using JmaFast.Parsing;

namespace JmaFast.Json;

/// <summary>A key, encoded beforehand.</summary>
internal sealed class JsonKey
{
    public JsonKey(string name)
    {
        Name = Encoding.UTF8.GetBytes(name);
        var escaped = new GrowableBuffer<byte>();
        ReadableEncoder.AppendEscaped(Name, ref escaped);
        Quoted = [(byte)'"', .. escaped.Written, (byte)'"', (byte)':'];
        escaped.Release();
    }

    public byte[] Name { get; }

    /// <summary>The name in quotes, and its colon.</summary>
    public byte[] Quoted { get; }
}
