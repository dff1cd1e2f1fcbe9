//! Compiles an exported shader, and runs it on Mesa's software GPU.

use crate::support::{CLOUD_SIZE, MASK_SIZE, pixels};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use surflet::{Generator, ShaderLanguage};

/// The words that each sample has in both buffers.
const WORDS: usize = 12;

#[derive(Clone, Debug)]
pub struct Query {
    pub origin: [i32; 4],
    pub offset: [f32; 4],
    pub time: f32,
}

/// What a shader is asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wanted {
    Value,
    /// The value and then the gradient.
    Gradient,
    Results(usize),
}

fn run(command: &mut Command) -> Result<(), String> {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let said = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    if output.status.success() && !said.contains("WARNING") {
        Ok(())
    } else {
        Err(format!("{command:?}: {said}"))
    }
}

fn folder() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
}

fn runner() -> &'static Path {
    static RUNNER: OnceLock<PathBuf> = OnceLock::new();
    RUNNER.get_or_init(|| {
        let runner = folder().join("run-shader");
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/gpu/run.c");
        run(Command::new("cc").args(["-Wall", "-Wextra", "-Werror", source, "-lvulkan", "-o"]).arg(&runner))
            .unwrap();
        runner
    })
}

/// The functions that give the test images, for a shader that asks for them.
fn images(text: &str, language: ShaderLanguage) -> String {
    let mut code = String::new();
    for (name, size) in [("mask", &MASK_SIZE[..]), ("cloud", &CLOUD_SIZE[..])] {
        let function = format!("field_image_{name}");
        let (n, len) = (size.len(), size.iter().product::<usize>());
        let values = pixels(len).iter().map(|value| format!("{value:?}")).collect::<Vec<_>>().join(", ");
        let at = format!("i.x + {} * (i.y + {} * {})", size[0], size[1], if n == 3 { "i.z" } else { "0" });
        code += &match language {
            _ if !text.contains(&function) => continue,
            ShaderLanguage::Wgsl => format!(
                "fn {function}(i: vec{n}<i32>) -> f32 {{ var v = array<f32, {len}>({values}); return v[{at}]; }}\n"
            ),
            ShaderLanguage::Glsl => format!(
                "highp float {function}(highp ivec{n} i) {{ highp float v[{len}] = float[]({values}); return v[{at}]; }}\n"
            ),
            _ => format!("float {function}(int{n} i) {{ float v[{len}] = {{{values}}}; return v[{at}]; }}\n"),
        };
    }
    code
}

fn main_function(language: ShaderLanguage, dimensions: usize, wanted: Wanted) -> String {
    let list = |entry: &dyn Fn(usize) -> String| (0..dimensions).map(entry).collect::<Vec<_>>().join(", ");
    let (kinds, as_float) = match language {
        ShaderLanguage::Wgsl => (["i32", "f32", "vec#<i32>", "vec#<f32>"], "bitcast<f32>"),
        ShaderLanguage::Glsl => (["int", "float", "ivec#", "vec#"], "intBitsToFloat"),
        _ => (["int", "float", "int#", "float#"], "asfloat"),
    };
    let [integers, floats] = [0, 1]
        .map(|kind| kinds[kind + if dimensions > 1 { 2 } else { 0 }].replace('#', &dimensions.to_string()));
    let origin = list(&|axis| format!("given[at + {axis}u]"));
    let offset = list(&|axis| format!("{as_float}(given[at + {}u])", 4 + axis));
    let arguments = format!("({integers}({origin}), {floats}({offset}), {as_float}(given[at + 8u]))");
    let slope = |axis: usize| {
        format!(".gradient{}", if dimensions == 1 { "" } else { [".x", ".y", ".z", ".w"][axis] })
    };
    let (function, kind, members): (_, _, Vec<String>) = match wanted {
        Wanted::Value => ("field", "float", vec![String::new()]),
        Wanted::Gradient => (
            "field_with_gradient",
            "field_Sample",
            [".value".into()].into_iter().chain((0..dimensions).map(slope)).collect(),
        ),
        Wanted::Results(count) => {
            ("field_results", "field_Results", (0..count).map(|index| format!(".result{index}")).collect())
        }
    };
    let stores: String = members
        .iter()
        .enumerate()
        .map(|(index, member)| format!("taken[at + {index}u] = found{member}; "))
        .collect();
    match language {
        ShaderLanguage::Wgsl => format!(
            "@group(0) @binding(0) var<storage, read_write> given: array<i32>;
            @group(0) @binding(1) var<storage, read_write> taken: array<f32>;
            @vertex fn main(@builtin(vertex_index) id: u32) -> @builtin(position) vec4<f32> {{
                let at = id * {WORDS}u; let found = {function}{arguments}; {stores}return vec4<f32>(); }}"
        ),
        ShaderLanguage::Glsl => format!(
            "layout(std430, binding = 0) buffer Given {{ int given[]; }};
            layout(std430, binding = 1) buffer Taken {{ float taken[]; }};
            void main() {{ uint at = uint(gl_VertexIndex) * {WORDS}u; {kind} found = {function}{arguments}; {stores}}}"
        ),
        _ => format!(
            "[[vk::binding(0)]] RWStructuredBuffer<int> given; [[vk::binding(1)]] RWStructuredBuffer<float> taken;
            void main(uint id : SV_VertexID) {{ uint at = id * {WORDS}u; {kind} found = {function}{arguments}; {stores}}}"
        ),
    }
}

/// A new name for some files, with no ending.
fn new_stem() -> PathBuf {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    folder().join(format!("shader-{}", COUNT.fetch_add(1, Ordering::Relaxed)))
}

/// Compiles a whole vertex shader, and returns the SPIR-V's path.
pub fn compile(source: &str, language: ShaderLanguage) -> Result<PathBuf, String> {
    let stem = new_stem();
    let binary = stem.with_extension("spv");
    let path = stem.with_extension(format!("vert.{language:?}").to_lowercase());
    let version = if language == ShaderLanguage::Glsl { "#version 310 es\n" } else { "" };
    std::fs::write(&path, format!("{version}{source}")).unwrap();
    match language {
        ShaderLanguage::Wgsl => run(Command::new("naga").arg(&path).arg(&binary)),
        _ => run(Command::new("glslangValidator")
            .args(["-V", "-Od", "-e", "main", "-o"])
            .arg(&binary)
            .arg(&path)),
    }?;
    Ok(binary)
}

/// Storage buffers came after GLSL ES 3.00 and 3.30, so those versions are compiled as fragment shaders.
fn check_oldest_glsl(text: &str) -> Result<(), String> {
    for version in ["300 es", "330"] {
        let path = new_stem().with_extension("frag");
        std::fs::write(&path, format!("#version {version}\n{text}\nvoid main() {{}}\n")).unwrap();
        run(Command::new("glslangValidator").arg(&path))?;
    }
    Ok(())
}

/// What the shader gives for each query.
pub fn evaluate(
    generator: &Generator,
    language: ShaderLanguage,
    dimensions: usize,
    wanted: Wanted,
    queries: &[Query],
) -> Result<Vec<Vec<f32>>, String> {
    let mut text = generator.shader(language, "field", dimensions).map_err(|error| error.to_string())?;
    text += &images(&text, language);
    if language == ShaderLanguage::Glsl {
        check_oldest_glsl(&text)?;
    }
    let binary = compile(&(text + &main_function(language, dimensions, wanted)), language)?;
    let [input, output] = ["in", "out"].map(|ending| binary.with_extension(ending));
    let words = |query: &Query| {
        [query.origin.map(|part| part as u32), query.offset.map(f32::to_bits), [query.time.to_bits(); 4]]
            .concat()
    };
    std::fs::write(&input, queries.iter().flat_map(words).flat_map(u32::to_le_bytes).collect::<Vec<_>>())
        .unwrap();
    let mut command = Command::new(runner());
    command
        .env("VK_ICD_FILENAMES", "/usr/share/vulkan/icd.d/lvp_icd.x86_64.json")
        .env("MESA_SHADER_CACHE_DISABLE", "true");
    // Mesa still optimises the shader. Optimising its machine code too would take most of the time.
    command.env("GALLIVM_PERF", "nopt");
    run(command.args([&binary, &input, &output]).arg(queries.len().to_string()))?;
    let floats: Vec<f32> = std::fs::read(&output)
        .unwrap()
        .as_chunks()
        .0
        .iter()
        .map(|&bytes| f32::from_le_bytes(bytes))
        .collect();
    Ok(floats.chunks(WORDS).map(<[f32]>::to_vec).collect())
}
