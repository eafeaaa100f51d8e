//! Links the libsgrapp that pkg-config finds, or else builds the sources that this crate carries.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The library is every source file of these folders, as in src/CMakeLists.txt.
const FOLDERS: [&str; 7] = ["graph", "count", "window", "method", "stream", "analysis", "api"];

fn main() -> io::Result<()> {
    let include = match find_installed() {
        Some(library) => library.include_paths,
        None => vec![build_carried()?],
    };
    // Dependents that compile C get this as DEP_SGRAPP_INCLUDE.
    let include = env::join_paths(include).map_err(io::Error::other)?;
    println!("cargo::metadata=include={}", include.to_string_lossy());
    Ok(())
}

fn find_installed() -> Option<pkg_config::Library> {
    if cfg!(feature = "vendored") {
        return None;
    }
    let major: u32 = env!("CARGO_PKG_VERSION_MAJOR").parse().ok()?;
    let oldest = format!("{major}.{}", env!("CARGO_PKG_VERSION_MINOR"));
    let too_new = (major + 1).to_string();
    pkg_config::Config::new()
        .range_version(oldest.as_str()..too_new.as_str())
        .probe("sgrapp")
        .inspect_err(|cause| println!("Building the carried sources, because: {cause}"))
        .ok()
}

/// Returns the folder of the header.
fn build_carried() -> io::Result<PathBuf> {
    let root = env::current_dir()?.join("libsgrapp");
    let (include, src) = (root.join("include"), root.join("src"));
    println!("cargo::rerun-if-changed={}", root.display());
    // Optimized in every profile, since a debug build of the caller still has to keep up.
    cc::Build::new()
        .cpp(true)
        .std("c++20")
        .opt_level(3)
        .debug(false)
        .define("NDEBUG", None)
        .flag("-ffp-contract=off")
        .flag("-fvisibility=hidden")
        .includes([&include, &src])
        .files(sources(&src)?)
        .compile("sgrapp");
    Ok(include)
}

fn sources(src: &Path) -> io::Result<Vec<PathBuf>> {
    let folders = fs::read_dir(src).map_err(|cause| {
        let advice = "a checkout of sgrapp-sys needs symbolic links";
        io::Error::other(format!("{}: {cause}; {advice}", src.display()))
    })?;
    let mut files = Vec::new();
    for folder in folders {
        let folder = folder?.path();
        if FOLDERS.iter().any(|name| folder.ends_with(name)) {
            for file in fs::read_dir(folder)? {
                files.push(file?.path());
            }
        }
    }
    files.retain(|file| file.extension().is_some_and(|extension| extension == "cpp"));
    files.sort();
    Ok(files)
}
