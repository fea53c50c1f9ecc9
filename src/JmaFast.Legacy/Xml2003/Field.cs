namespace JmaFast.Legacy.Xml2003;

public readonly ref partial struct Field
{
    /// <summary>The value as a number, in either width of digit; null when it is empty or none.</summary>
    public double? Number => _node.WideNumber;
}
