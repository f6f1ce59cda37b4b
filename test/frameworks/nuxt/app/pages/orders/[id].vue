<script setup>
// By default it would run a route that fails a second time.
await useFetch(`/api/orders/${useRoute().params.id}`, { retry: 0 });
</script>

<template><p>Order</p></template>
