package dev.armature.formats.mesh;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import de.javagl.jgltf.impl.v2.Accessor;
import de.javagl.jgltf.impl.v2.Buffer;
import de.javagl.jgltf.impl.v2.GlTF;
import de.javagl.jgltf.model.AccessorModel;
import de.javagl.jgltf.model.Accessors;
import de.javagl.jgltf.model.Optionals;
import de.javagl.jgltf.model.io.GltfReference;
import de.javagl.jgltf.model.io.v2.GltfAssetV2;
import de.javagl.jgltf.model.v2.GltfModelCreatorV2;
import dev.armature.base.TextNormalizer;
import dev.armature.base.UserFiles;
import dev.armature.model.mesh.MeshReader;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A glTF or GLB file with its buffers. JglTF would follow any URI and allocate whatever a file
 * announces, so this class reads the files and checks the sizes for it.
 */
final class GltfDocument {
  private static final int GLB_MAGIC = 0x46546C67;
  private static final int GLB_HEADER_BYTES = 12;
  private static final int CHUNK_HEADER_BYTES = 8;
  private static final int MAX_VALUES = 1_000_000;
  private static final int MAX_ACCESSORS = 20_000;
  private static final int MAX_NUMBERS = 30_000_000;
  private static final Pattern JSON_LINE = Pattern.compile(" at line (\\d{1,9}) ");

  private final Path file;
  private final MeshBuilder mesh;
  private final GlTF gltf;
  private ByteBuffer binary = ByteBuffer.allocate(0);

  GltfDocument(Path file, MeshBuilder mesh) {
    this.file = file;
    this.mesh = mesh;
    String json = readJson();
    long values = json.chars().filter(c -> c == ',' || c == '{' || c == '[').count();
    mesh.limit(values, MAX_VALUES, "values in its JSON");
    try {
      gltf = new Gson().fromJson(json, GlTF.class);
    } catch (JsonParseException | IllegalArgumentException e) {
      Matcher line = JSON_LINE.matcher(String.valueOf(e.getMessage()));
      mesh.atLine(line.find() ? Integer.parseInt(line.group(1)) : 1);
      throw mesh.damaged("It is cut short, or is not the JSON of glTF 2.");
    }
    if (gltf == null
        || gltf.getAsset() == null
        || !("" + gltf.getAsset().getVersion()).startsWith("2")) {
      throw mesh.damaged("It does not say that it is glTF 2.");
    }
    for (String needed : Optionals.of(gltf.getExtensionsRequired())) {
      if (!("" + needed).matches("\\w+_(materials|texture|lights)_\\w+")) {
        throw mesh.damaged(
            "It needs the extension "
                + TextNormalizer.quote("" + needed)
                + ". Leave out extensions and compression.");
      }
    }
  }

  private String readJson() {
    ByteBuffer data = littleEndian(UserFiles.readBytes(file, MeshReader.MAX_MEGABYTES));
    if (data.limit() < GLB_HEADER_BYTES || data.getInt() != GLB_MAGIC) {
      return UserFiles.readText(file, MeshReader.MAX_MEGABYTES).content();
    }
    ByteBuffer json = chunk(data.position(GLB_HEADER_BYTES));
    binary = data.hasRemaining() ? chunk(data) : binary;
    return StandardCharsets.UTF_8.decode(json).toString().trim();
  }

  private ByteBuffer chunk(ByteBuffer data) {
    int length = data.remaining() < CHUNK_HEADER_BYTES ? -1 : data.getInt(data.position());
    int start = data.position() + CHUNK_HEADER_BYTES;
    if (length < 0 || length > data.limit() - start) {
      throw mesh.damaged("It is cut short after " + data.limit() + " bytes.");
    }
    return data.position(start + length).slice(start, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  GlTF gltf() {
    return gltf;
  }

  List<Path> bufferFiles() {
    return Optionals.of(gltf.getBuffers()).stream()
        .flatMap(
            buffer ->
                Optional.ofNullable(buffer).map(Buffer::getUri).flatMap(this::resolve).stream())
        .limit(ReferencedFiles.MAX_FILES)
        .toList();
  }

  private Optional<Path> resolve(String uri) {
    String escaped = uri.replace("+", "%2B").replaceAll("%(?![0-9a-fA-F]{2})", "%25");
    return ReferencedFiles.resolve(file, URLDecoder.decode(escaped, StandardCharsets.UTF_8));
  }

  /** Reads the buffers. Images, skins and animations are left out. */
  List<AccessorModel> accessors() {
    mesh.limit(Optionals.of(gltf.getBuffers()).size(), ReferencedFiles.MAX_FILES, "buffers");
    mesh.limit(Optionals.of(gltf.getAccessors()).size(), MAX_ACCESSORS, "accessors");
    long numbers = 0;
    for (Accessor accessor : Optionals.of(gltf.getAccessors())) {
      numbers +=
          Integer.toUnsignedLong(accessor.getCount())
              * Accessors.getNumComponentsForAccessorType(accessor.getType());
      numbers +=
          accessor.getSparse() == null
              ? 0
              : Integer.toUnsignedLong(accessor.getSparse().getCount());
      mesh.limit(numbers, MAX_NUMBERS, "numbers");
    }
    var data = new GlTF();
    data.setAsset(gltf.getAsset());
    data.setBuffers(gltf.getBuffers());
    data.setBufferViews(gltf.getBufferViews());
    data.setAccessors(gltf.getAccessors());
    var asset = new GltfAssetV2(data, binary);
    long bytes = 0;
    for (GltfReference reference : asset.getBufferReferences()) {
      if (!reference.getUri().startsWith("data:")) {
        byte[] content = readBuffer(reference.getUri());
        bytes += content.length;
        mesh.limit(bytes >> 20, MeshReader.MAX_MEGABYTES, "MB of buffers");
        reference.getTarget().accept(littleEndian(content));
      }
    }
    return GltfModelCreatorV2.create(asset).getAccessorModels();
  }

  private byte[] readBuffer(String uri) {
    Path buffer =
        resolve(uri)
            .filter(Files::isRegularFile)
            .orElseThrow(
                () ->
                    mesh.damaged(
                        "Its buffer "
                            + TextNormalizer.quote(uri)
                            + " is not a file in its folder or below it."));
    return UserFiles.readBytes(buffer, MeshReader.MAX_MEGABYTES);
  }
}
