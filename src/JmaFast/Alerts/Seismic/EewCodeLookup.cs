namespace JmaFast;

/// <summary>Finds an early warning's code from what it means.</summary>
public static class EewCodeLookup
{
    extension(EewCode)
    {
        /// <summary>The code with that meaning; <see cref="EewCode.Unknown"/> if the arrival is unknown.</summary>
        public static EewCode From(bool isWarning, EewArrival arrival)
        {
            // The members are numbered in the order of their table's rows.
            for (EewCode code = EewCode.Unknown + 1; code.Arrival != EewArrival.Unknown; code++)
            {
                if (code.Arrival == arrival && code.IsWarning == isWarning)
                {
                    return code;
                }
            }

            return EewCode.Unknown;
        }
    }
}
