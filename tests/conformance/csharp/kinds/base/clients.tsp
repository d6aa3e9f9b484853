// The generator changes a namespace that ends in the name of its client.
using TypeSpec.Http;
using Azure.ClientGenerator.Core;

@route("/pets")
namespace Kinds.Pets {
  model CasePet { age?: string | int32; }
  @post op savePet(@body body: CasePet): CasePet;

  namespace Models {
    model CaseInner { depth?: string | int32; }
  }
  @route("/inner") @post op saveInner(@body body: Models.CaseInner): Models.CaseInner;
}

@route("/toys")
@clientName("ToyShop")
namespace Kinds.Toys {
  model CaseToy { size?: string | int32; }
  @post op saveToy(@body body: CaseToy): CaseToy;
}

@route("/vets")
namespace Kinds.Vets {
  model CaseVet { fee?: string | int32; }
  @clientLocation(Kinds) @post op saveVet(@body body: CaseVet): CaseVet;
}
