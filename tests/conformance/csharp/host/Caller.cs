// Calls the server at the address that it is given, as a user of the SDK would, and prints what it reads.
#pragma warning disable SCME0001, SCME0004
using System;
using System.ClientModel;
using System.Collections.Generic;
using System.Globalization;
using Wire;

// A decimal comma must not reach the wire.
CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
var client = new WireClient(new Uri(args[0]));

Order order = client.Order(new Order { Approval = "always", Offers = new Filter { Names = { "a" } } });
Console.WriteLine($"limit {order.Approval.Custom.Above}, preset {order.Approval.Preset is not null}, names {string.Join("+", order.Offers.Names)}");
Console.WriteLine($"readings {order.Plan.Draft.Title} and {order.Plan.Outline.Title}");
order = client.Order(order);
client.Order(order);

Message message = new() { Content = new[] { new Part("a"), new Part("b") }, Single = new Part("c") };
message.Keyed = new Dictionary<string, Part> { ["k"] = new("d") };
message.Patch.Set("$.content[0].bold"u8, true);
message.Patch.Remove("$.content[1]"u8);
message.Patch.Append("$.content"u8, """{"text":"e"}"""u8);
message.Patch.Set("$.single.bold"u8, true);
message.Patch.Set("$.keyed.k.bold"u8, true);
message = client.Message(message);
Console.WriteLine($"patch {message.Patch.GetString("$.content[0].extra"u8)}, {message.Content.Parts[0].Text}");
message.Patch.Set("$.content"u8, "plain \"text\"");
message.Patch.Set("$.single.more"u8, 2);
client.Message(message);

client.Picture(new Picture(3));
client.Search("a b", 5, ["x", "y"], new[] { 1, 2 }, 1.5);
client.Search(7, "all", ["z"], "none", true);

var file = new FileBinaryContent(BinaryData.FromString("bytes"), "image/png") { Filename = "a.png" };
client.Upload(new Upload(file, new EditCrop(4), BinaryData.FromString("auto"), BinaryData.FromString("1.5"), new Order { Approval = new Limit(9) }));

try
{
    _ = new Order { Approval = new((Limit)null) };
}
catch (ArgumentNullException)
{
    Console.WriteLine("null is refused");
}
