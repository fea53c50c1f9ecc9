namespace JmaFast.Testing;

/// <summary>A city that feels the invented earthquakes, with JMA's names and codes. Its first station has the city's code.</summary>
internal sealed record Place(string Prefecture, string Area, string AreaCode, string City, string CityCode, string Station)
{
    public static Place[] All { get; } =
    [
        new("岩手", "岩手県沿岸南部", "211", "大船渡市", "0320300", "大船渡市大船渡町"),
        new("宮城", "宮城県北部", "220", "気仙沼市", "0420500", "気仙沼市赤岩"),
        new("宮城", "宮城県中部", "222", "石巻市", "0420200", "石巻市泉町"),
        new("福島", "福島県浜通り", "251", "いわき市", "0720400", "いわき市小名浜"),
    ];

    public string PrefectureCode => CityCode[..2];
}
