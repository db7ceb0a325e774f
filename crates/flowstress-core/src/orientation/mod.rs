//! Averages over grain orientations: the paper's for random grains, and ours for a texture.
//!
//! Sample axes 1, 2 and 3 are a sheet's rolling, transverse and normal directions.
//!
//! ```
//! use flowstress_core::Lattice;
//! use flowstress_core::orientation::{Direction, Scheme, Texture};
//!
//! let wire = Texture::ideal("fibre-111", 0.0)?;
//! let factors = wire.factors(Lattice::Fcc, Direction::NORMAL, Scheme::Taylor)?;
//! assert!((factors.strength - 1.198).abs() < 1e-3);
//! # Ok::<(), flowstress_core::Error>(())
//! ```

mod crystal;
mod direction;
mod ideal;
mod isotropic;
mod poles;
mod rotation;
mod sheet;
mod texture;
mod yield_surface;

pub use direction::Direction;
pub use isotropic::{
    RandomMeans, Tensor, geometric_factor, mean_resolved_shear, mean_resolved_shear_by_quadrature,
};
pub use poles::PoleDensity;
pub use rotation::Orientation;
pub use sheet::SheetSpecimen;
pub use texture::{Averages, Scheme, Texture};
