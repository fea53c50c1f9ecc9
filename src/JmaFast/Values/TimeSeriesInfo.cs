namespace JmaFast.Meteorology;

public readonly ref partial struct TimeSeriesInfo
{
    /// <summary>
    /// The period of a value in this series, by its <c>refID</c>; absent when the series has none. Other
    /// series reuse the same ids.
    /// </summary>
    public TimeDefine TimeOf(int? refId)
    {
        foreach (TimeDefine time in TimeDefines.TimeDefine)
        {
            if (refId is not null && time.TimeId == refId)
            {
                return time;
            }
        }

        return default;
    }
}
