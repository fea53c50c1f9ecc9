using System.Reflection;
using System.Reflection.Emit;

namespace JmaFast.Checks;

/// <summary>
/// Calls every public property of a view, and of each view and list that those give, whether generated or written by hand.
/// </summary>
/// <remarks>Reflection cannot call members of ref structs, so the calls are emitted as IL.</remarks>
internal static class PropertyWalker
{
    private static readonly Dictionary<Type, DynamicMethod> Emitted = [];

    public static Action<T> For<T>()
        where T : allows ref struct
    {
        lock (Emitted)
        {
            return Emit(typeof(T)).CreateDelegate<Action<T>>();
        }
    }

    /// <summary>Walks each alert view that reads a report: each type with a <c>TryRead(Report, out T)</c>.</summary>
    public static Action<Report> ForAlerts()
    {
        var method = new DynamicMethod("Alerts", null, [typeof(Report)]);
        ILGenerator il = method.GetILGenerator();
        lock (Emitted)
        {
            foreach (Type alert in typeof(Report).Assembly.GetExportedTypes().Where(type => type.IsByRefLike))
            {
                if (alert.GetMethod("TryRead", [typeof(Report), alert.MakeByRefType()]) is { } read)
                {
                    (LocalBuilder view, Label other) = (il.DeclareLocal(alert), il.DefineLabel());
                    il.Emit(OpCodes.Ldarg_0);
                    il.Emit(OpCodes.Ldloca, view);
                    il.Emit(OpCodes.Call, read);
                    il.Emit(OpCodes.Brfalse, other);
                    il.Emit(OpCodes.Ldloc, view);
                    il.Emit(OpCodes.Call, Emit(alert));
                    il.MarkLabel(other);
                }
            }
        }

        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Action<Report>>();
    }

    private static DynamicMethod Emit(Type view)
    {
        if (Emitted.TryGetValue(view, out DynamicMethod? known))
        {
            return known;
        }

        ILGenerator il = (Emitted[view] = new DynamicMethod(view.Name, null, [view])).GetILGenerator();
        Label end = il.DefineLabel();
        if (view.GetProperty("Exists") is { } exists)
        {
            CallOnView(exists.GetMethod!);
            il.Emit(OpCodes.Brfalse, end);
        }

        foreach (PropertyInfo property in view.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.GetIndexParameters() is []))
        {
            CallOnView(property.GetMethod!);
            Descend(property.PropertyType);
        }

        if (view.GetMethod("GetEnumerator") is { ReturnType: var enumerator } start)
        {
            (LocalBuilder items, Label next) = (il.DeclareLocal(enumerator), il.DefineLabel());
            CallOnView(start);
            il.Emit(OpCodes.Stloc, items);
            il.MarkLabel(next);
            il.Emit(OpCodes.Ldloca, items);
            il.Emit(OpCodes.Call, enumerator.GetMethod("MoveNext")!);
            il.Emit(OpCodes.Brfalse, end);
            il.Emit(OpCodes.Ldloc, items);
            Descend(enumerator);
            il.Emit(OpCodes.Br, next);
        }

        il.MarkLabel(end);
        il.Emit(OpCodes.Ret);
        return Emitted[view];

        void CallOnView(MethodInfo member)
        {
            il.Emit(OpCodes.Ldarga_S, (byte)0);
            il.Emit(OpCodes.Call, member);
        }

        void Descend(Type type)
        {
            if (type.IsByRefLike && type.Namespace != nameof(System))
            {
                il.Emit(OpCodes.Call, Emit(type));
            }
            else
            {
                il.Emit(OpCodes.Pop);
            }
        }
    }
}
