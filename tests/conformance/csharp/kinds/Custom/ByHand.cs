using System.Collections.Generic;
using Microsoft.TypeSpec.Generator.Customizations;

namespace Kinds.ByHand
{
    [CodeGenType("Customized")]
    public partial class Personalized { }

    [CodeGenType("Tailored")]
    public partial class Bespoke
    {
        [CodeGenMember("Words")]
        public IList<string> Terms { get; }
    }
}

namespace Kinds
{
    public partial class CaseHolderResult
    {
        [CodeGenMember("RenamedByHand")]
        public Filter Selection { get; set; }
    }

    [CodeGenType("Amount")]
    public partial class Quantity
    {
        [CodeGenMember("Text")]
        public string Words { get; }
    }
}
