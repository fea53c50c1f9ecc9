namespace JmaFast.Testing;

/// <summary>Edits a tree as a faulty or newer issuer would.</summary>
internal static class Departures
{
    private static readonly string[] OddValues =
    [
        "", "不明", "１", "-1", "+1", "256", "1.5", "1,5", "1 2", "1e", "0x10", "2147483648", "NaN", "+INF", "true", "TRUE", "CCA",
        "CCAA",
        "2027-02-29T00:00:00Z", "2027-09-01T10:00:00", "2027-09-01T10:00+09:00", "2027-09-01", "--02-30", "--09-01", "P", "PT",
        "P1H", "P1M",
    ];

    public static Element Apply(Element original, Dice dice, int count)
    {
        Element root = original.Clone();
        for (int done = 0; done < count; done++)
        {
            List<Element> all = [.. root.SelfAndDescendants()];
            Element element = dice.Pick(all);
            if (element != root && dice.OneIn(2))
            {
                EditPlace(all.Find(each => each.Children.Contains(element))!.Children, element, dice.Pick(all), dice);
            }
            else
            {
                EditContent(element, dice);
            }
        }

        return root;
    }

    private static void EditPlace(List<Element> siblings, Element element, Element other, Dice dice)
    {
        int at = siblings.IndexOf(element);
        switch (dice.Below(7))
        {
            case 0:
                siblings.RemoveAt(at);
                break;
            case 1:
                siblings.Insert(at, element.Clone());
                break;
            case 2:
                siblings.RemoveAt(at);
                siblings.Insert(dice.Below(siblings.Count + 1), element);
                break;
            case 3:
                siblings[at] = other.Clone();
                break;
            case 4:
                element.Name = dice.Pick("Novel", other.Name);
                break;
            case 5:
                element.Uri = AnyNamespace(dice);
                break;
            default:
                var extension = new Element(dice.OneIn(2) ? Namespaces.Additions : AnyNamespace(dice), "Novel");
                extension.Children.AddRange(dice.OneIn(2) ? [other.Clone()] : []);
                siblings.Insert(dice.OneIn(2) ? siblings.Count : at, extension);
                break;
        }
    }

    private static void EditContent(Element element, Dice dice)
    {
        List<Element.Attribute> attributes = element.Attributes;
        int at = dice.Below(attributes.Count);
        switch (dice.Below(7))
        {
            case 0 or 1 when attributes.Count > 0:
                attributes[at] = attributes[at] with { Value = dice.Pick(OddValues) };
                break;
            case 2 when attributes.Count > 0:
                attributes.RemoveAt(at);
                break;
            case 3:
                Element.Attribute added = dice.Pick<Element.Attribute>(
                    new("", "novel", "1"),
                    new("", "type", ""),
                    new(element.Uri, "type", ""),
                    new(Namespaces.Xml, "lang", "ja"),
                    new(Namespaces.Xsi, "novel", "1"),
                    new(Namespaces.Xsi, "schemaLocation", "urn:a b.xsd"),
                    new(Namespaces.Xsi, "nil", "true"),
                    new(Namespaces.Xsi, "nil", "false"));
                attributes.RemoveAll(each => each.Uri == added.Uri && each.Name == added.Name);
                attributes.Add(added);
                break;
            case 4:
                element.Children.Add(new Element(AnyNamespace(dice), "Novel"));
                break;
            default:
                element.Text = dice.Pick(OddValues);
                break;
        }
    }

    private static string AnyNamespace(Dice dice) =>
        dice.OneIn(3) ? dice.Pick("", Namespaces.Foreign) : dice.Pick(GeneratedSchema.Instance.Namespaces).Uri;
}
