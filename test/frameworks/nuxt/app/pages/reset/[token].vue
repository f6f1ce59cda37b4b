<script setup>
await useFetch("/api/orders/7");
</script>

<template><p>Reset</p></template>
