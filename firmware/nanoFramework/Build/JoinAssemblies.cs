using System;
using System.IO;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>Writes a deployment image: .pe files end to end, each padded with zeros to a multiple of 4 bytes.</summary>
public sealed class JoinAssemblies : Task
{
    // A method's place in the IL table is stored in 16 bits.
    private const int MaxILBytes = 65535;

    // Where the .pe header gives the start of the IL table. The start of the next table follows it.
    private const int ILTableEntry = 92;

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
            int il = BitConverter.ToInt32(assembly, ILTableEntry + 4) - BitConverter.ToInt32(assembly, ILTableEntry);
            if (il > MaxILBytes)
                Log.LogError("{0} holds {1} bytes of IL, and nanoFramework allows {2}.", path, il, MaxILBytes);

            image.Write(assembly, 0, assembly.Length);
            image.Write(new byte[3], 0, -assembly.Length & 3);
        }

        if (Log.HasLoggedErrors)
            return false;

        File.WriteAllBytes(Image, image.ToArray());
        return true;
    }
}
