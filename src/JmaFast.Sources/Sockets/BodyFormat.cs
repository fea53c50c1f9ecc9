namespace JmaFast.Sources;

/// <summary>What the <see cref="ControlHeader"/> says that a frame's body is.</summary>
public enum BodyFormat
{
    /// <summary>Something other than JMA XML.</summary>
    Other,

    /// <summary>JMA XML, uncompressed.</summary>
    Xml,

    /// <summary>JMA XML in gzip.</summary>
    GzipXml,

    /// <summary>JMA XML in zip.</summary>
    ZipXml,
}
