using System.Collections.Concurrent;
using System.Reflection;
using JmaFast.CompilerServices;

namespace JmaFast.Broadcast.Tests;

/// <summary>
/// Reads every property of an alert view into dictionaries and lists, by reflection, so that a record can be held against it.
/// </summary>
internal static class ViewTree
{
    private static readonly ConcurrentDictionary<Type, Delegate> Readers = [];

    private delegate TValue Getter<TView, TValue>(ref TView view)
        where TView : allows ref struct
        where TValue : allows ref struct;

    public static object? Of<T>(T view)
        where T : allows ref struct => ((Func<T, object?>)Readers.GetOrAdd(typeof(T), _ => ReaderOf<T>()))(view);

    private static Delegate ReaderOf<T>()
        where T : allows ref struct
    {
        Type type = typeof(T);
        if (type == typeof(Utf8Text))
        {
            return (Func<Utf8Text, object?>)(text => text.IsEmpty ? null : text.ToString());
        }

        if (type == typeof(TextList))
        {
            return (Func<TextList, object?>)(words => words.ToList());
        }

        if (type == typeof(CodeSet<TsunamiCondition>))
        {
            return (Func<CodeSet<TsunamiCondition>, object?>)(codes => codes.ToList());
        }

        if (!type.IsByRefLike || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(AlertList<>)))
        {
            return type.IsByRefLike ? Make(nameof(ListReader), type.GenericTypeArguments) : Make(nameof(ValueReader), [type]);
        }

        // The generated views under the alert views are left out.
        (string Name, Func<T, object?> Read)[] properties = type.Namespace != nameof(JmaFast)
            || type.IsGenericType
            || type == typeof(Report)
            ? []
            :
                [
                    .. type.GetProperties()
                        .Select(
                            property => (property.Name,
                                (Func<T, object?>)Make(nameof(PropertyReader), [type, property.PropertyType], property))),
                ];
        return (Func<T, object?>)(view =>
        {
            var values = new Dictionary<string, object?>();
            foreach ((string name, Func<T, object?> read) in properties)
            {
                values[name] = read(view);
            }

            return values;
        });
    }

    private static Delegate Make(string method, Type[] types, params object[] arguments) =>
        (Delegate)typeof(ViewTree)
            .GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(types)
            .Invoke(null, arguments)!;

    private static Func<T, object?> ValueReader<T>() => value => value;

    private static Func<AlertList<T>, object?> ListReader<T>()
        where T : IAlertItem<T>, allows ref struct => items => items.Select(Of);

    private static Func<TView, object?> PropertyReader<TView, TValue>(PropertyInfo property)
        where TView : allows ref struct
        where TValue : allows ref struct
    {
        Getter<TView, TValue> get = property.GetMethod!.CreateDelegate<Getter<TView, TValue>>();
        return view => Of(get(ref view));
    }
}
