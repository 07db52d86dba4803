using System.IO;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>Writes a deployment image: .pe files end to end, each padded with zeros to a multiple of 4 bytes.</summary>
public sealed class JoinAssemblies : Task
{
    [Required]
    public string[] Assemblies { get; set; }

    [Required]
    public string Image { get; set; }

    public override bool Execute()
    {
        File.Delete(Image);
        var image = new MemoryStream();
        foreach (string path in Assemblies)
        {
            byte[] assembly = File.ReadAllBytes(path);
            image.Write(assembly, 0, assembly.Length);
            image.Write(new byte[3], 0, -assembly.Length & 3);
        }

        File.WriteAllBytes(Image, image.ToArray());
        return true;
    }
}
