export const load = async ({ fetch }) => (await fetch("/api/orders/7")).json();
