namespace JmaFast.Legacy;

/// <summary>One of JMA's older XML formats.</summary>
public enum LegacyFormat
{
    /// <summary>There is no document.</summary>
    None,

    /// <summary>The XML of 2003: warnings (VPWW40) and prefectural forecasts (VPFD40).</summary>
    Xml2003,

    /// <summary>Draft 0.1 of today's format, of 2008.</summary>
    Draft01,

    /// <summary>Draft 0.9 of today's format, of 2009.</summary>
    Draft09,
}
