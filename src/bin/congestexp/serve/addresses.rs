//! The addresses at which a relay can be reached.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use congestexp::class::protocol::Addresses;

/// Prefixes of the network interfaces that lead only to containers, virtual machines or a VPN.
const VIRTUAL_INTERFACES: [&str; 9] =
    ["docker", "br-", "bridge", "veth", "virbr", "vmnet", "tun", "utun", "tailscale"];

pub fn parse_ip(text: &str) -> Result<IpAddr, String> {
    match text {
        "localhost" => Ok(Ipv4Addr::LOCALHOST.into()),
        _ => text.parse().map_err(|_| "give an IP address, such as 127.0.0.1 or 0.0.0.0".into()),
    }
}

/// Checks the address given to `--public-url`, and makes it end in a slash.
pub fn parse_url(text: &str) -> Result<String, String> {
    match text.split_once("://") {
        Some(("http" | "https", rest)) if !rest.is_empty() => {
            Ok(format!("{}/", text.trim_end_matches('/')))
        }
        _ => Err("give an address that begins with http:// or https://".into()),
    }
}

/// Where a browser on this computer reaches a relay that listens here.
pub fn own_url(bound: SocketAddr) -> String {
    let ip = if bound.ip().is_unspecified() { Ipv4Addr::LOCALHOST.into() } else { bound.ip() };
    url(ip, bound)
}

/// The addresses at which phones reach a relay that listens on `bound`.
pub fn of(bound: SocketAddr, public_url: Option<String>) -> Addresses {
    let ip = match bound.ip() {
        any if any.is_unspecified() => local_network_ip(),
        given => Some(given).filter(|ip| !ip.is_loopback()),
    };
    Addresses { public_url, network_url: ip.map(|ip| url(ip, bound)) }
}

fn url(ip: IpAddr, bound: SocketAddr) -> String {
    format!("http://{}/", SocketAddr::new(ip, bound.port()))
}

fn local_network_ip() -> Option<IpAddr> {
    let interfaces = if_addrs::get_if_addrs().ok()?.into_iter();
    let usable =
        interfaces.filter(|interface| !interface.is_loopback() && interface.ip().is_ipv4());
    let best = usable.min_by_key(|interface| {
        let is_virtual = VIRTUAL_INTERFACES.iter().any(|start| interface.name.starts_with(start));
        (!interface.is_oper_up(), interface.is_link_local(), is_virtual)
    });
    best.map(|interface| interface.ip())
}
