//! A one-file program in a temporary folder, built by cargo.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use tempfile::TempDir;

use crate::Result;

const NAME: &str = "timed";

pub struct TemporaryCrate(TempDir);

impl TemporaryCrate {
    pub fn new(dependencies: &str, program: String) -> Result<Self> {
        let folder = TempDir::new()?;
        let root = folder.path();
        let manifest = format!(
            "[package]\nname = \"{NAME}\"\nedition = \
             \"2024\"\n[workspace]\n[dependencies]\n{dependencies}\n"
        );
        fs::write(root.join("Cargo.toml"), manifest)?;
        // The same versions of the peers as in the other benchmarks.
        fs::copy(
            Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.lock"),
            root.join("Cargo.lock"),
        )?;
        fs::create_dir(root.join("src"))?;
        fs::write(root.join("src/main.rs"), program)?;
        Ok(Self(folder))
    }

    /// Builds and runs the program, and returns what it printed.
    pub fn run(&self, profile: &str) -> Result<String> {
        self.cargo(&["run", "--profile", profile])
    }

    /// Seconds to build the program alone.
    pub fn time_rebuild(&self, profile: &str) -> Result<f64> {
        self.cargo(&["clean", "--package", NAME, "--profile", profile])?;
        self.time_build(profile)
    }

    /// Seconds to build the program and its dependencies in debug.
    pub fn time_cold_build(&self) -> Result<f64> {
        self.cargo(&["clean"])?;
        self.time_build("dev")
    }

    fn time_build(&self, profile: &str) -> Result<f64> {
        let start = Instant::now();
        self.cargo(&["build", "--offline", "--profile", profile])?;
        Ok(start.elapsed().as_secs_f64())
    }

    fn cargo(&self, arguments: &[&str]) -> Result<String> {
        let target = self.0.path().join("target");
        let output = Command::new(env!("CARGO"))
            .args(arguments)
            .current_dir(self.0.path())
            // A shared build folder would be emptied by `clean`, and a cache would falsify the
            // time.
            .env("CARGO_TARGET_DIR", &target)
            .env("CARGO_BUILD_BUILD_DIR", &target)
            .env("RUSTC_WRAPPER", "")
            // As in a dependency from a registry, though ours is named by path.
            .env("CARGO_INCREMENTAL", "0")
            .output()?;
        if !output.status.success() {
            let messages = String::from_utf8_lossy(&output.stderr);
            return Err(format!("`cargo {}` failed:\n{messages}", arguments.join(" ")).into());
        }
        Ok(String::from_utf8(output.stdout)?)
    }
}
