/* Runs a vertex shader through Vulkan: run SHADER.spv INPUT OUTPUT VERTICES. Nothing is drawn.
 * The software GPU compiles these many times faster than it does compute shaders.
 * The input file becomes the buffer at binding 0. The buffer at binding 1 is as long, and becomes the output file. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <vulkan/vulkan.h>

#define CHECK(condition) ((condition) ? (void)0 : (fprintf(stderr, "failed: %s\n", #condition), exit(1)))
#define OK(call) CHECK((call) == VK_SUCCESS)

/* A shader that takes longer than this to compile has gone wrong. */
#define MOST_SECONDS 120

static VkDevice device;

static void *read_file(const char *path, size_t *len) {
    FILE *file = fopen(path, "rb");
    CHECK(file && fseek(file, 0, SEEK_END) == 0);
    *len = (size_t)ftell(file);
    rewind(file);
    void *bytes = malloc(*len);
    CHECK(bytes && fread(bytes, 1, *len, file) == *len && fclose(file) == 0);
    return bytes;
}

/* The software GPU has one queue and one kind of memory, which the host can see. */
static void open_device(void) {
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_1};
    const VkInstanceCreateInfo about = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application};
    VkInstance instance;
    OK(vkCreateInstance(&about, NULL, &instance));
    VkPhysicalDevice gpu;
    uint32_t count = 1;
    CHECK(vkEnumeratePhysicalDevices(instance, &count, &gpu) >= VK_SUCCESS && count == 1);
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
    const VkPhysicalDeviceFeatures features = {.vertexPipelineStoresAndAtomics = VK_TRUE};
    const VkDeviceCreateInfo wanted = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue,
        .pEnabledFeatures = &features};
    OK(vkCreateDevice(gpu, &wanted, NULL, &device));
}

/* Returns the buffer's bytes. */
static void *bind_buffer(VkDescriptorSet set, uint32_t binding, size_t len) {
    const VkBufferCreateInfo about = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = len, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT};
    VkDescriptorBufferInfo whole = {.range = VK_WHOLE_SIZE};
    OK(vkCreateBuffer(device, &about, NULL, &whole.buffer));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(device, whole.buffer, &needs);
    const VkMemoryAllocateInfo room = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = needs.size};
    VkDeviceMemory memory;
    OK(vkAllocateMemory(device, &room, NULL, &memory));
    OK(vkBindBufferMemory(device, whole.buffer, memory, 0));
    const VkWriteDescriptorSet write = {
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, .dstSet = set, .dstBinding = binding, .descriptorCount = 1,
        .descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, .pBufferInfo = &whole};
    vkUpdateDescriptorSets(device, 1, &write, 0, NULL);
    void *bytes;
    OK(vkMapMemory(device, memory, 0, len, 0, &bytes));
    return bytes;
}

static VkDescriptorSet make_set(VkPipelineLayout *pipeline_layout) {
    VkDescriptorSetLayoutBinding bindings[2];
    for (uint32_t i = 0; i < 2; i++) {
        bindings[i] = (VkDescriptorSetLayoutBinding){i, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_VERTEX_BIT, NULL};
    }
    const VkDescriptorSetLayoutCreateInfo of_set = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .bindingCount = 2, .pBindings = bindings};
    VkDescriptorSetLayout layout;
    OK(vkCreateDescriptorSetLayout(device, &of_set, NULL, &layout));
    const VkPipelineLayoutCreateInfo of_pipeline = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, .setLayoutCount = 1, .pSetLayouts = &layout};
    OK(vkCreatePipelineLayout(device, &of_pipeline, NULL, pipeline_layout));
    const VkDescriptorPoolSize size = {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 2};
    const VkDescriptorPoolCreateInfo of_pool = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, .maxSets = 1, .poolSizeCount = 1, .pPoolSizes = &size};
    VkDescriptorSetAllocateInfo wanted = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, .descriptorSetCount = 1, .pSetLayouts = &layout};
    OK(vkCreateDescriptorPool(device, &of_pool, NULL, &wanted.descriptorPool));
    VkDescriptorSet set;
    OK(vkAllocateDescriptorSets(device, &wanted, &set));
    return set;
}

/* A pass with nothing to draw on. */
static VkRenderPassBeginInfo make_pass(void) {
    VkRenderPassBeginInfo pass = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, .renderArea = {.extent = {1, 1}}};
    const VkSubpassDescription subpass = {.pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS};
    const VkRenderPassCreateInfo about = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, .subpassCount = 1, .pSubpasses = &subpass};
    OK(vkCreateRenderPass(device, &about, NULL, &pass.renderPass));
    const VkFramebufferCreateInfo frame = {
        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, .renderPass = pass.renderPass, .width = 1, .height = 1, .layers = 1};
    OK(vkCreateFramebuffer(device, &frame, NULL, &pass.framebuffer));
    return pass;
}

static VkPipeline compile(const char *path, VkPipelineLayout layout, VkRenderPass pass) {
    VkShaderModuleCreateInfo code = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO};
    code.pCode = read_file(path, &code.codeSize);
    VkPipelineShaderStageCreateInfo stage = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, .stage = VK_SHADER_STAGE_VERTEX_BIT, .pName = "main"};
    OK(vkCreateShaderModule(device, &code, NULL, &stage.module));
    const VkPipelineVertexInputStateCreateInfo input = {.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    const VkPipelineInputAssemblyStateCreateInfo points = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, .topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST};
    const VkPipelineRasterizationStateCreateInfo discard = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .rasterizerDiscardEnable = VK_TRUE, .lineWidth = 1};
    const VkGraphicsPipelineCreateInfo about = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO, .stageCount = 1, .pStages = &stage,
        .pVertexInputState = &input, .pInputAssemblyState = &points, .pRasterizationState = &discard,
        .layout = layout, .renderPass = pass};
    VkPipeline pipeline;
    OK(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &about, NULL, &pipeline));
    return pipeline;
}

static void draw(const char *path, VkPipelineLayout layout, VkDescriptorSet set, uint32_t vertices) {
    const VkRenderPassBeginInfo pass = make_pass();
    const VkPipeline pipeline = compile(path, layout, pass.renderPass);
    const VkCommandPoolCreateInfo of_pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO};
    VkCommandBufferAllocateInfo wanted = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandBufferCount = 1};
    OK(vkCreateCommandPool(device, &of_pool, NULL, &wanted.commandPool));
    VkCommandBuffer commands;
    OK(vkAllocateCommandBuffers(device, &wanted, &commands));
    const VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    OK(vkBeginCommandBuffer(commands, &begin));
    vkCmdBeginRenderPass(commands, &pass, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout, 0, 1, &set, 0, NULL);
    vkCmdDraw(commands, vertices, 1, 0, 0);
    vkCmdEndRenderPass(commands);
    OK(vkEndCommandBuffer(commands));
    VkQueue queue;
    vkGetDeviceQueue(device, 0, 0, &queue);
    const VkSubmitInfo work = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    OK(vkQueueSubmit(queue, 1, &work, VK_NULL_HANDLE));
    OK(vkQueueWaitIdle(queue));
}

int main(int count, char **arguments) {
    CHECK(count == 5);
    alarm(MOST_SECONDS);
    open_device();
    VkPipelineLayout layout;
    const VkDescriptorSet set = make_set(&layout);
    size_t len;
    const void *input = read_file(arguments[2], &len);
    memcpy(bind_buffer(set, 0, len), input, len);
    const void *output = bind_buffer(set, 1, len);
    draw(arguments[1], layout, set, (uint32_t)atoi(arguments[4]));
    FILE *file = fopen(arguments[3], "wb");
    CHECK(file && fwrite(output, 1, len, file) == len && fclose(file) == 0);
    return 0;
}
