using System.Globalization;
using JmaFast.CompilerServices;

namespace JmaFast.Writing;

/// <summary>Finds the element or attribute that a path names, in the form that findings and errors use.</summary>
internal static class MemberPaths
{
    /// <exception cref="ArgumentException">There is none.</exception>
    public static Node Find(TelegramElement root, string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string[] steps = path.Split('/');
        int first = steps is ["", var name, ..] && root.Name == name ? 2 : 0;
        Node node = root.Node;
        for (int at = first; at < steps.Length; at++)
        {
            node = steps[at].StartsWith('@') ? AttributeOf(node.Element, steps[at][1..]) : ChildOf(node.Element, steps[at]);
            if (!node.Exists)
            {
                throw new ArgumentException(
                    $"The telegram has nothing at '{string.Join('/', steps[..(at + 1)])}'.", nameof(path));
            }
        }

        return node;
    }

    private static Node AttributeOf(TelegramElement element, string name)
    {
        foreach (TelegramAttribute attribute in element.Attributes)
        {
            if (attribute.Name == name)
            {
                return attribute.Node;
            }
        }

        return default;
    }

    private static Node ChildOf(TelegramElement parent, string step)
    {
        int ordinal = 1;
        if (step.Split('[') is [var name, [.. var digits, ']']]
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out ordinal))
        {
            step = name;
        }

        foreach (TelegramElement child in parent.Children)
        {
            if (child.Name == step && --ordinal == 0)
            {
                return child.Node;
            }
        }

        return default;
    }
}
